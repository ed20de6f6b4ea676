/* Captures four frames of NV12 with the CEU, into two buffers in turn. The server saves each one.
 * Usage: ceu_continuous SOCKET
 */
#include <stdio.h>

#include "c55.h"
#include "ceu_regs.h"

enum { FRAMES = 4, TIMEOUT_CYCLES = 200000000, PLANE_B = CEU_CEU_B_CDAYR_ADDR - CEU_CEU_CDAYR_ADDR };

#define ADDR(field) (C55_CEU + CEU_CEU_##field##_ADDR)
#define BITS(field, value) ((uint32_t)(value) << CEU_CEU_##field##_LSB)

static uint32_t set_up_plane(c55 *c, uint32_t plane, struct c55_mode mode) {
    uint32_t buffer = c55_dma_alloc(c, mode.width * mode.height * 3 / 2);
    c55_writel(c, BITS(CAPWR_HWDTH, 2 * mode.width) | BITS(CAPWR_VWDTH, mode.height), plane + ADDR(CAPWR_HWDTH));
    c55_writel(c, BITS(CFSZR_HFCLP, mode.width) | BITS(CFSZR_VFCLP, mode.height), plane + ADDR(CFSZR_HFCLP));
    c55_writel(c, mode.width, plane + ADDR(CDWDR));
    c55_writel(c, buffer, plane + ADDR(CDAYR));
    c55_writel(c, buffer + mode.width * mode.height, plane + ADDR(CDACR));
    c55_writel(c, CEU_CEU_CDOCR_SWAP_MASK, plane + ADDR(CDOCR_SWAP));
    return buffer;
}

int main(int argc, char **argv) {
    c55 *c = c55_open(argc > 1 ? argv[1] : NULL);
    if (!c)
        return 2;
    struct c55_mode mode = c55_sensor_mode(c);
    c55_dma_init(c, 0x40000000, 4 * mode.width * mode.height);
    c55_power(c, C55_CEU, 1);
    uint32_t buffers[2];
    buffers[0] = set_up_plane(c, 0, mode);
    buffers[1] = set_up_plane(c, PLANE_B, mode);
    c55_writel(c, BITS(CRCNTR_RC, 1), ADDR(CRCNTR_RC));
    c55_writel(c, BITS(CAPCR_CTNCP, 1), ADDR(CAPCR_CTNCP));
    c55_writel(c, BITS(CEIER_CPEIE, 1), ADDR(CEIER_CPEIE));
    c55_writel(c, BITS(CAPSR_CE, 1), ADDR(CAPSR_CE));
    c55_sensor(c, 1);
    for (int frame = 0; frame < FRAMES && c55_wait_irq(c, C55_IRQ_CEU, TIMEOUT_CYCLES) > 0; frame++) {
        int plane = (c55_readl(c, ADDR(CSTSR_CRST)) & CEU_CEU_CSTSR_CRST_MASK) != 0;
        c55_writel(c, 0, ADDR(CETCR_CPE));
        printf("frame %d used plane %c\n", frame, "AB"[plane]);
        c55_dma_to_user(c, buffers[plane]);
        c55_dma_to_device(c, buffers[plane]);
    }
    c55_writel(c, 0, ADDR(CAPSR_CE));
    c55_sensor(c, 0);
    int verdict = c55_finish(c);
    if (verdict < 0)
        fprintf(stderr, "ceu_continuous: %s\n", c55_error(c));
    c55_free(c);
    return verdict < 0 ? 2 : verdict;
}
