/* A minimal driver: ten frames of NV12 on fr and RGB565 on ds, with statistics, saved in the current folder.
 * Usage: driver SOCKET [trap|bug]. With "trap" it dereferences a base pointer; with "bug" it writes the bank in use.
 */
#include <stdio.h>
#include <string.h>

#include "c55.h"
#include "mali_c55_regs.h"

enum { FRAMES = 10, TIMEOUT_CYCLES = 200000000, HISTOGRAM_WORDS = 1024, PLANES = 3 };

#define IRQ(name) MALI_C55_ISP_GLOBAL_INTERRUPT_STATUS_VECTOR_IS_##name
#define ADDR(field) MALI_C55_##field##_ADDR
/* `at` is 0, or what takes the field to pong or to another block of its kind. */
#define SET(at, field, value)                                                                                          \
    update((at) + ADDR(field), MALI_C55_##field##_MASK, (uint32_t)(value) << MALI_C55_##field##_LSB)

static c55 *isp;
static volatile uint32_t *base;
static struct c55_mode mode;
static uint32_t buffers[2][PLANES], plane_bytes[PLANES];

static uint32_t readl(uint32_t offset) { return base ? base[offset / 4] : c55_readl(isp, offset); }

static void writel(uint32_t value, uint32_t offset) {
    if (base)
        base[offset / 4] = value;
    else
        c55_writel(isp, value, offset);
}

static void update(uint32_t offset, uint32_t mask, uint32_t bits) { writel((readl(offset) & ~mask) | bits, offset); }

static void set_up_writer(int bank, int plane, uint32_t writer, uint32_t packing, uint32_t pixel_bytes) {
    uint32_t at = bank * MALI_C55_PONG_OFFSET + writer - ADDR(FR_DMA_WRITER_BASE_MODE);
    uint32_t stride = (mode.width * pixel_bytes + 15) / 16 * 16;
    plane_bytes[plane] = stride * (plane == 1 ? mode.height / 2 : mode.height);
    buffers[bank][plane] = c55_dma_alloc(isp, plane_bytes[plane]);
    SET(at, FR_DMA_WRITER_BASE_MODE, packing);
    SET(at, FR_DMA_WRITER_PLANE_SELECT, plane == 1);
    SET(at, FR_DMA_WRITER_ACTIVE_WIDTH, mode.width);
    SET(at, FR_DMA_WRITER_ACTIVE_HEIGHT, mode.height);
    SET(at, FR_DMA_WRITER_LINE_OFFSET, stride);
    SET(at, FR_DMA_WRITER_BANK0_BASE, buffers[bank][plane]);
    SET(at, FR_DMA_WRITER_FRAME_WRITE_ON, 1);
}

/* The Java driver's defaults: what needs tuning is switched off. */
static void set_up_bank(int bank) {
    uint32_t at = bank * MALI_C55_PONG_OFFSET;
    SET(at, TOP_ACTIVE_WIDTH, mode.width);
    SET(at, TOP_ACTIVE_HEIGHT, mode.height);
    SET(at, TOP_RGGB_START, mode.order);
    SET(at, INPUT_FORMATTER_INPUT_BITWIDTH_SELECT, MALI_C55_INPUT_FORMATTER_INPUT_BITWIDTH_SELECT_IS_BITS20);
    SET(at, VIDEO_TEST_GEN_CH0_R_BACKGND, 0xfffff);
    SET(at, VIDEO_TEST_GEN_CH0_G_BACKGND, 0xfffff);
    SET(at, VIDEO_TEST_GEN_CH0_B_BACKGND, 0xfffff);
    SET(at, TOP_BYPASS_FE_SQRT, 1);
    SET(at, TOP_BYPASS_SQUARE_BE, 1);
    SET(at, TOP_BYPASS_SENSOR_OFFSET_PRE_SHADING, 1);
    SET(at, TOP_BYPASS_TEMPER, 1);
    SET(at, TOP_BYPASS_IRIDIX, 1);
    SET(at, TOP_BYPASS_PF_CORRECTION, 1);
    SET(at, TOP_BYPASS_CNR, 1);
    SET(at, TOP_BYPASS_FR_CROP, 1);
    SET(at, TOP_BYPASS_FR_SCALER, 1);
    SET(at, TOP_BYPASS_DS1_CROP, 1);
    SET(at, TOP_BYPASS_DS1_SCALER, 1);
    SET(at, TEMPER_DMA_FRAME_WRITE_ON_DMA, 0);
    SET(at, TEMPER_DMA_FRAME_READ_ON_DMA, 0);
    SET(at, SINTER_ENABLE, 0);
    SET(at, CCM_ENABLE, 0);
    SET(at, FR_GAMMA_RGB_ENABLE, 0);
    SET(at, DS1_GAMMA_RGB_ENABLE, 0);
    SET(at, FR_CS_CONV_ENABLE_MATRIX, 1);
    SET(at, FR_CS_CONV_ENABLE_FILTER, 1);
    SET(at, FR_CS_CONV_ENABLE_HORIZONTAL_DOWNSAMPLE, 1);
    SET(at, FR_CS_CONV_ENABLE_VERTICAL_DOWNSAMPLE, 1);
    set_up_writer(bank, 0, ADDR(FR_DMA_WRITER_BASE_MODE), MALI_C55_FR_DMA_WRITER_BASE_MODE_IS_NV12_21, 1);
    set_up_writer(bank, 1, ADDR(FR_UV_DMA_WRITER_BASE_MODE), MALI_C55_FR_DMA_WRITER_BASE_MODE_IS_NV12_21, 1);
    set_up_writer(bank, 2, ADDR(DS1_DMA_WRITER_BASE_MODE), MALI_C55_FR_DMA_WRITER_BASE_MODE_IS_RGB565, 2);
}

static int save(const char *node, int frame, const char *how, const void *bytes, size_t count) {
    char name[32];
    snprintf(name, sizeof name, "%s-%06d.bin", node, frame);
    FILE *file = bytes ? fopen(name, how) : NULL;
    if (!file)
        return 0;
    size_t written = fwrite(bytes, 1, count, file);
    return fclose(file) == 0 && written == count;
}

/* At a frame's start, the last one is complete in the other bank. */
static int collect(int frame) {
    static uint32_t stats[HISTOGRAM_WORDS + MALI_C55_METERING_STATS_MEM_COUNT];
    uint32_t zones = ADDR(METERING_STATS_MEM) + frame % 2 * MALI_C55_PONG_OFFSET;
    int saved = 1;
    if (base) {
        for (uint32_t i = 0; i < sizeof stats / 4; i++)
            stats[i] =
                readl(i < HISTOGRAM_WORDS ? ADDR(AEXP_HIST_STATS_MEM) + 4 * i : zones + 4 * (i - HISTOGRAM_WORDS));
    } else {
        c55_memcpy_fromio(isp, stats, ADDR(AEXP_HIST_STATS_MEM), 4 * HISTOGRAM_WORDS);
        c55_memcpy_fromio(isp, stats + HISTOGRAM_WORDS, zones, 4 * MALI_C55_METERING_STATS_MEM_COUNT);
    }
    for (int plane = 0; plane < PLANES; plane++) {
        uint32_t buffer = buffers[frame % 2][plane];
        c55_dma_to_user(isp, buffer);
        saved &= save(plane < 2 ? "fr" : "ds", frame, plane == 1 ? "ab" : "wb", c55_dma_pointer(isp, buffer),
                      plane_bytes[plane]);
        c55_dma_to_device(isp, buffer);
    }
    return saved && save("stats", frame, "wb", stats, sizeof stats);
}

/* It stops one frame after the last that it needs, as `c55 run` does with two pipes, so that their traces compare. */
static int stream(int with_bug) {
    for (int frame = 0; frame <= FRAMES + 1;) {
        if (c55_wait_irq(isp, C55_IRQ_ISP, TIMEOUT_CYCLES) <= 0)
            return 0;
        uint32_t status = readl(ADDR(ISP_GLOBAL_INTERRUPT_STATUS_VECTOR));
        writel(status, ADDR(ISP_GLOBAL_INTERRUPT_CLEAR_VECTOR));
        writel(1, ADDR(ISP_GLOBAL_INTERRUPT_CLEAR));
        writel(0, ADDR(ISP_GLOBAL_INTERRUPT_CLEAR));
        if (!(status & IRQ(ISP_START)))
            continue;
        if (frame > 0 && frame <= FRAMES && !collect(frame - 1))
            return 0;
        if (with_bug)
            SET(frame % 2 * MALI_C55_PONG_OFFSET, DIGITAL_GAIN_GAIN, 0x200);
        /* 1 selects ping, which even frames use. */
        SET(0, ISP_GLOBAL_MCU_PING_PONG_CONFIG_SELECT, frame++ % 2);
    }
    return 1;
}

int main(int argc, char **argv) {
    const char *option = argc > 2 ? argv[2] : "";
    isp = c55_open(argc > 1 ? argv[1] : NULL);
    if (!isp)
        return 2;
    if (!strcmp(option, "trap"))
        base = c55_map_registers(isp);
    mode = c55_sensor_mode(isp);
    c55_dma_init(isp, 0x40000000, 8 * mode.width * mode.height + (1 << 20));
    c55_power(isp, 0, 1);
    SET(0, ISP_GLOBAL_MCU_OVERRIDE_CONFIG_SELECT, 1);
    SET(0, ISP_GLOBAL_MCU_PING_PONG_CONFIG_SELECT, 1);
    writel(~(IRQ(ISP_START) | IRQ(ISP_DONE) | IRQ(FR_Y_DONE) | IRQ(FR_UV_DONE) | IRQ(DS_Y_DONE) | IRQ(DS_UV_DONE)),
           ADDR(ISP_GLOBAL_INTERRUPT_MASK_VECTOR));
    SET(0, INPUT_PORT_HC_SIZE0, mode.width);
    SET(0, INPUT_PORT_VC_SIZE, mode.height);
    set_up_bank(0);
    set_up_bank(1);
    SET(0, INPUT_PORT_MODE_REQUEST, MALI_C55_INPUT_PORT_MODE_REQUEST_IS_SAFE_START);
    c55_sensor(isp, 1);
    int streamed = stream(!strcmp(option, "bug"));
    c55_sensor(isp, 0);
    SET(0, INPUT_PORT_MODE_REQUEST, MALI_C55_INPUT_PORT_MODE_REQUEST_IS_SAFE_STOP);
    c55_poll(isp, ADDR(INPUT_PORT_MODE_STATUS), MALI_C55_INPUT_PORT_MODE_STATUS_MASK, 0, TIMEOUT_CYCLES);
    int verdict = c55_finish(isp);
    if (verdict < 0 || !streamed)
        fprintf(stderr, "driver: %s\n", verdict < 0 ? c55_error(isp) : "a frame did not come, or could not be saved");
    c55_free(isp);
    return verdict < 0 || !streamed ? 2 : verdict;
}
