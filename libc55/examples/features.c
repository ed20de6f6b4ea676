/* Programs the features that Linux leaves alone, and saves four frames of 32-bit pixels in the current folder.
 * Usage: features SOCKET FEATURE. Without arguments it lists the features.
 */
#include <stdio.h>
#include <string.h>

#include "c55.h"
#include "mali_c55_regs.h"

enum { FRAMES = 4, TIMEOUT_CYCLES = 200000000, BLACK_12_BITS = 256, LEAST_HEIGHT = 480 };

#define ADDR(field) MALI_C55_##field##_ADDR
#define ISP_START MALI_C55_ISP_GLOBAL_INTERRUPT_STATUS_VECTOR_IS_ISP_START
#define SET(bank, field, value)                                                                                        \
    update((bank)*MALI_C55_PONG_OFFSET + ADDR(field), MALI_C55_##field##_MASK,                                         \
           (uint32_t)(value) << MALI_C55_##field##_LSB)

static c55 *isp;
/* Even frames take bank 0, which is ping, and odd ones bank 1. */
static struct { uint32_t width, height, buffer; } banks[2];

static void update(uint32_t offset, uint32_t mask, uint32_t bits) {
    c55_writel(isp, (c55_readl(isp, offset) & ~mask) | bits, offset);
}

/* For a scene with `exposure_ratio: 16`. The long exposure is on channel 0, and the short one on channel 1. */
static void stitch(int bank) {
    SET(bank, TOP_LINEAR_DATA_SRC, MALI_C55_TOP_LINEAR_DATA_SRC_IS_FRAME_STITCH);
    SET(bank, FRAME_STITCH_LM_EXPOSURE_RATIO, 16 * 64);
    SET(bank, FRAME_STITCH_BLACK_LEVEL_LONG, BLACK_12_BITS);
    SET(bank, FRAME_STITCH_BLACK_LEVEL_MEDIUM, BLACK_12_BITS);
    SET(bank, FRAME_STITCH_BLACK_LEVEL_OUT, BLACK_12_BITS << 8);
}

/* For `companding: {knee_points: [1024, 2048, 3072], slopes: [64, 64, 128, 512]}`. A slope is a power of two. */
static void knee_points(int bank) {
    SET(bank, INPUT_FORMATTER_MODE_IN, MALI_C55_INPUT_FORMATTER_MODE_IN_IS_KNEE_POINTS);
    SET(bank, INPUT_FORMATTER_KNEE_POINT0, 1024);
    SET(bank, INPUT_FORMATTER_KNEE_POINT1, 2048);
    SET(bank, INPUT_FORMATTER_KNEE_POINT2, 3072);
    SET(bank, INPUT_FORMATTER_SLOPE0_SELECT, 6);
    SET(bank, INPUT_FORMATTER_SLOPE1_SELECT, 6);
    SET(bank, INPUT_FORMATTER_SLOPE2_SELECT, 7);
    SET(bank, INPUT_FORMATTER_SLOPE3_SELECT, 9);
}

/* The same curve as a table, whose 33 nodes are 128 codes apart. */
static void table(int bank) {
    static const uint32_t slopes[] = {64, 64, 128, 512};
    uint32_t nodes[MALI_C55_DECOMPANDER0_MEM_COUNT] = {0};
    for (uint32_t i = 1; i < MALI_C55_DECOMPANDER0_MEM_COUNT; i++)
        nodes[i] = nodes[i - 1] + 128 * slopes[(i - 1) / 8];
    c55_memcpy_toio(isp, bank * MALI_C55_PONG_OFFSET + ADDR(DECOMPANDER0_MEM), nodes, sizeof nodes);
    SET(bank, TOP_LINEAR_DATA_SRC, MALI_C55_TOP_LINEAR_DATA_SRC_IS_DECOMPANDER);
    SET(bank, DECOMPANDER0_ENABLE, 1);
}

/* No smoothing at the centre, and more towards the corners. The table has four nodes in a word. */
static void radial_sinter(int bank) {
    uint32_t x = banks[bank].width / 2, y = banks[bank].height / 2;
    for (uint32_t i = 0; i < MALI_C55_SINTER_SHADING_RM_SHADING_LUT_COUNT; i++)
        update(bank * MALI_C55_PONG_OFFSET + ADDR(SINTER_SHADING_RM_SHADING_LUT) + i / 4 * 4, 0xffu << i % 4 * 8,
               7 * i << i % 4 * 8);
    SET(bank, SINTER_ENABLE, 1);
    SET(bank, SINTER_STRENGTH_1, 0);
    SET(bank, SINTER_STRENGTH_4, 0);
    SET(bank, SINTER_THRESH_1H, 20);
    SET(bank, SINTER_THRESH_1V, 20);
    SET(bank, SINTER_RM_ENABLE, 1);
    SET(bank, SINTER_RM_CENTER_X, x);
    SET(bank, SINTER_RM_CENTER_Y, y);
    SET(bank, SINTER_RM_OFF_CENTER_MULT, (1u << 31) / (x * x + y * y));
}

/* This mode keeps 12 bits of each pixel, and the DMA's format must say so. */
static void finite_temper(int bank) {
    static uint32_t reference;
    uint32_t stride = (banks[bank].width * 12 / 8 + 15) / 16 * 16;
    if (!reference)
        reference = c55_dma_alloc(isp, stride * banks[bank].height);
    SET(bank, TEMPER_ENABLE, 1);
    SET(bank, TEMPER_MODE, MALI_C55_TEMPER_MODE_IS_FINITE);
    SET(bank, TEMPER_DMA_FORMAT, 0x07);
    SET(bank, TEMPER_DMA_LINE_OFFSET, stride);
    SET(bank, TEMPER_DMA_BANK_BASE_READER, reference);
    SET(bank, TEMPER_DMA_BANK_BASE_WRITER, reference);
    SET(bank, TEMPER_DMA_FRAME_WRITE_ON_DMA, 1);
    SET(bank, TEMPER_DMA_FRAME_READ_ON_DMA, 1);
}

/* Each bank is a context of its own size, and Iridix keeps a history for each. */
static void contexts(int bank) {
    if (bank == 1)
        banks[bank].height = LEAST_HEIGHT;
    SET(0, ISP_GLOBAL_MULTI_CONTEXT_MODE, 1);
    SET(bank, TOP_BYPASS_IRIDIX, 0);
    SET(bank, IRIDIX_CONTEXT_NO, bank);
    SET(bank, IRIDIX_STRENGTH_INROI, 256);
}

/* Each word has a signed tap on the last result, and above it an unsigned one on the result before. 64 is 1. */
static void af_feedback(int bank) {
    SET(bank, METERING_AF_AR_COEFFS_HORIZ, 16 << 8 | (uint8_t)-48);
    SET(bank, METERING_AF_AR_COEFFS_VERT, 0);
}

/* A writer packs what it is given, so a YUV mode also needs the conversion. */
static void y410(int bank) {
    SET(bank, FR_CS_CONV_ENABLE_MATRIX, 1);
    SET(bank, FR_DMA_WRITER_BASE_MODE, MALI_C55_FR_DMA_WRITER_BASE_MODE_IS_Y410);
}

static void linear(int bank) { (void)bank; }

static const struct {
    const char *name;
    void (*program)(int bank);
} features[] = {{"linear", linear},
                {"stitch", stitch},
                {"knee-points", knee_points},
                {"table", table},
                {"radial-sinter", radial_sinter},
                {"finite-temper", finite_temper},
                {"af-feedback", af_feedback},
                {"y410", y410},
                {"shadow", linear},
                {"contexts", contexts},
                {"late-context", contexts}};

static void set_up_bank(int bank, struct c55_mode mode, void (*program)(int)) {
    banks[bank].width = mode.width;
    banks[bank].height = mode.height;
    banks[bank].buffer = c55_dma_alloc(isp, 4 * mode.width * mode.height);
    SET(bank, TOP_RGGB_START, mode.order);
    SET(bank, TOP_BYPASS_IRIDIX, 1);
    SET(bank, TOP_BYPASS_PF_CORRECTION, 1);
    SET(bank, TOP_BYPASS_FR_SCALER, 1);
    SET(bank, SINTER_ENABLE, 0);
    SET(bank, FR_GAMMA_RGB_ENABLE, 0);
    SET(bank, TEMPER_DMA_FRAME_WRITE_ON_DMA, 0);
    SET(bank, TEMPER_DMA_FRAME_READ_ON_DMA, 0);
    SET(bank, FR_DMA_WRITER_BASE_MODE, MALI_C55_FR_DMA_WRITER_BASE_MODE_IS_A2R10G10B10);
    program(bank);
    SET(bank, TOP_ACTIVE_WIDTH, banks[bank].width);
    SET(bank, TOP_ACTIVE_HEIGHT, banks[bank].height);
    SET(bank, FR_DMA_WRITER_ACTIVE_WIDTH, banks[bank].width);
    SET(bank, FR_DMA_WRITER_ACTIVE_HEIGHT, banks[bank].height);
    SET(bank, FR_DMA_WRITER_LINE_OFFSET, 4 * banks[bank].width);
    SET(bank, FR_DMA_WRITER_BANK0_BASE, banks[bank].buffer);
    SET(bank, FR_DMA_WRITER_FRAME_WRITE_ON, 1);
}

static int save(int frame) {
    char name[32];
    uint32_t buffer = banks[frame % 2].buffer;
    size_t count = 4 * banks[frame % 2].width * banks[frame % 2].height;
    snprintf(name, sizeof name, "fr-%06d.bin", frame);
    FILE *file = fopen(name, "wb");
    if (!file)
        return 0;
    c55_dma_to_user(isp, buffer);
    size_t written = fwrite(c55_dma_pointer(isp, buffer), 1, count, file);
    c55_dma_to_device(isp, buffer);
    return fclose(file) == 0 && written == count;
}

/* The window is not banked, so it must be ready for a frame together with that frame's bank. */
static void prepare(int frame, int bank) {
    SET(0, INPUT_PORT_HC_SIZE0, banks[frame % 2].width);
    SET(0, INPUT_PORT_VC_SIZE, banks[frame % 2].height);
    if (c55_readl(isp, ADDR(ISP_GLOBAL_MULTI_CONTEXT_MODE)) & MALI_C55_ISP_GLOBAL_MULTI_CONTEXT_MODE_MASK)
        SET(bank, MULTI_CTX_CONFIG_DONE, 1);
    SET(0, ISP_GLOBAL_MCU_PING_PONG_CONFIG_SELECT, bank == 0);
}

static void acknowledge(void) {
    c55_writel(isp, c55_readl(isp, ADDR(ISP_GLOBAL_INTERRUPT_STATUS_VECTOR)), ADDR(ISP_GLOBAL_INTERRUPT_CLEAR_VECTOR));
    c55_writel(isp, 1, ADDR(ISP_GLOBAL_INTERRUPT_CLEAR));
    c55_writel(isp, 0, ADDR(ISP_GLOBAL_INTERRUPT_CLEAR));
}

/* A source's shadow keeps one more event, so a late handler must go on until the status is clear. */
static int catch_up(void) {
    int events = 0;
    c55_advance(isp, TIMEOUT_CYCLES / 20);
    c55_sensor(isp, 0);
    for (; c55_irq_level(isp) == C55_IRQ_ISP; events++)
        acknowledge();
    return printf("%d frame starts were waiting\n", events) > 0;
}

static int stream(int frames_late) {
    for (int frame = 0; frame <= FRAMES; frame++) {
        if (c55_wait_irq(isp, C55_IRQ_ISP, TIMEOUT_CYCLES) <= 0)
            return 0;
        acknowledge();
        if (frame > 0 && !frames_late && !save(frame - 1))
            return 0;
        prepare(frame + 1, (frame + 1 - frames_late) % 2);
    }
    return 1;
}

int main(int argc, char **argv) {
    size_t chosen = 0, count = sizeof features / sizeof *features;
    while (argc == 3 && chosen < count && strcmp(argv[2], features[chosen].name))
        chosen++;
    if (argc != 3 || chosen == count) {
        fputs("usage: features SOCKET FEATURE, where FEATURE is one of\n", stderr);
        for (size_t i = 0; i < count; i++)
            fprintf(stderr, "  %s\n", features[i].name);
        return 2;
    }
    isp = c55_open(argv[1]);
    if (!isp)
        return 2;
    struct c55_mode mode = c55_sensor_mode(isp);
    c55_dma_init(isp, 0x40000000, 10 * mode.width * mode.height + (1 << 20));
    c55_power(isp, 0, 1);
    SET(0, ISP_GLOBAL_MCU_OVERRIDE_CONFIG_SELECT, 1);
    c55_writel(isp, ~(uint32_t)ISP_START, ADDR(ISP_GLOBAL_INTERRUPT_MASK_VECTOR));
    set_up_bank(0, mode, features[chosen].program);
    set_up_bank(1, mode, features[chosen].program);
    prepare(0, 0);
    SET(0, INPUT_PORT_MODE_REQUEST, MALI_C55_INPUT_PORT_MODE_REQUEST_IS_SAFE_START);
    c55_sensor(isp, 1);
    int streamed = !strcmp(argv[2], "shadow") ? catch_up() : stream(!strcmp(argv[2], "late-context"));
    c55_sensor(isp, 0);
    SET(0, INPUT_PORT_MODE_REQUEST, MALI_C55_INPUT_PORT_MODE_REQUEST_IS_SAFE_STOP);
    c55_poll(isp, ADDR(INPUT_PORT_MODE_STATUS), MALI_C55_INPUT_PORT_MODE_STATUS_MASK, 0, TIMEOUT_CYCLES);
    int verdict = c55_finish(isp);
    if (verdict < 0 || !streamed)
        fprintf(stderr, "features: %s\n", verdict < 0 ? c55_error(isp) : "a frame did not come, or could not be saved");
    c55_free(isp);
    return verdict < 0 || !streamed ? 2 : verdict;
}
