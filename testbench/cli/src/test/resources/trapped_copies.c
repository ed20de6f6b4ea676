/* Moves blocks to and from trapped registers with each kind of instruction that a memcpy may use. */
#include <immintrin.h>
#include <stdio.h>
#include <string.h>

#include "c55.h"
#include "mali_c55_regs.h"

enum { WORDS = 160, BYTES = 4 * WORDS };

static void by_bytes(void *to, const void *from, size_t count) {
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
}

static void by_quads(void *to, const void *from, size_t count) {
    count /= 8;
    __asm__ volatile("rep movsq" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
}

static void by_sse(void *to, const void *from, size_t count) {
    for (size_t at = 0; at < count; at += 16)
        __asm__ volatile("movups (%1), %%xmm0; movups %%xmm0, (%0)"
                         :
                         : "r"((char *)to + at), "r"((const char *)from + at)
                         : "xmm0", "memory");
}

static void by_avx(void *to, const void *from, size_t count) {
    for (size_t at = 0; at < count; at += 32)
        __asm__ volatile("vmovups (%1), %%ymm0; vmovups %%ymm0, (%0)"
                         :
                         : "r"((char *)to + at), "r"((const char *)from + at)
                         : "xmm0", "memory");
}

static void by_library(void *to, const void *from, size_t count) {
    void *(*volatile copy)(void *, const void *, size_t) = memcpy;
    copy(to, from, count);
}

int main(int argc, char **argv) {
    void (*copies[])(void *, const void *, size_t) = {by_bytes, by_quads, by_sse, by_library, by_avx};
    c55 *c = c55_open(argc > 1 ? argv[1] : NULL);
    char *mesh = (char *)c55_map_registers(c) + MALI_C55_MESH_SHADING_MEM_ADDR;
    uint32_t sent[WORDS], stored[WORDS + 1], back[WORDS];
    void *end = mesh;
    size_t count = WORDS;
    c55_power(c, 0, 1);
    c55_writel(c, 77, MALI_C55_MESH_SHADING_MEM_ADDR + BYTES);
    for (unsigned kind = 0; kind < (__builtin_cpu_supports("avx") ? 5u : 4u); kind++) {
        /* Bytes of 0 and 0xff must not be taken for ones that were left alone. */
        for (unsigned i = 0; i < WORDS; i++)
            sent[i] = i % 3 ? 0x00ff0000u + (kind << 8) + i : i % 2 ? 0 : ~0u;
        copies[kind](mesh, sent, BYTES);
        c55_memcpy_fromio(c, stored, MALI_C55_MESH_SHADING_MEM_ADDR, sizeof stored);
        copies[kind](back, mesh, BYTES);
        if (memcmp(sent, stored, BYTES) || stored[WORDS] != 77 || memcmp(sent, back, BYTES))
            return printf("copy %u differs\n", kind);
    }
    __asm__ volatile("rep stosl" : "+D"(end), "+c"(count) : "a"(5) : "memory");
    printf("filled with %u, before %u\n", c55_readl(c, MALI_C55_MESH_SHADING_MEM_ADDR + BYTES - 4),
           *(volatile uint32_t *)end);
    return c55_finish(c);
}
