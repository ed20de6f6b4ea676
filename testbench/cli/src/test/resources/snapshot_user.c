/* Usage: SOCKET save|restore|served. Prints one stage's result, and a word of memory and a register across a snapshot.
 */
#include "c55.h"
#include "mali_c55_regs.h"

#include <stdio.h>
#include <string.h>

enum { BASE = 0x20000000 };

int main(int argc, char **argv) {
    c55 *c = c55_open(argv[1]);
    uint32_t in[] = {1000, 401, 200}, out[3];
    struct c55_shape shape = {1, 1, 3};

    c55_dma_init(c, BASE, 1 << 20);
    if (!strcmp(argv[argc - 1], "save")) {
        c55_power(c, 0, 1);
        c55_writel(c, 77, MALI_C55_DIGITAL_GAIN_GAIN_ADDR);
        c55_dma_writel(c, 1234, c55_dma_alloc(c, 100));
        c55_save(c, "state.c55");
    } else if (!strcmp(argv[argc - 1], "restore")) {
        c55_restore(c, "state.c55");
    }
    printf("%u ", c55_dma_readl(c, BASE));
    printf("%u ", c55_readl(c, MALI_C55_DIGITAL_GAIN_GAIN_ADDR));
    printf("%x ", c55_dma_alloc(c, 100));
    if (c55_stage(c, "ccm ccm.coefft_r_r=384 ccm.coefft_r_g=0x1080", &shape, in, out, 3) == 3)
        printf("%u", out[0]);
    c55_finish(c);
    puts(c55_error(c));
    c55_free(c);
    return 0;
}
