/* Times register accesses through libc55 against a bare Unix-socket round trip of the same sizes, in turns. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "c55.h"
#include "mali_c55_regs.h"

enum { WARM_UP_ROUNDS = 2, ROUNDS = 5, TRIPS = 40000, WRITES = 1000000 };

static double micros(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

int main(int argc, char **argv) {
    char bytes[32] = "";
    int pair[2];
    if (argc != 2 || socketpair(AF_UNIX, SOCK_STREAM, 0, pair))
        return 2;
    if (!fork()) {
        close(pair[0]);
        while (read(pair[1], bytes, 16) == 16 && write(pair[1], bytes, 32) == 32)
            continue;
        return 0;
    }
    c55 *isp = c55_open(argv[1]);
    c55_power(isp, 0, 1);
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        double start = micros();
        for (int i = 0; i < TRIPS; i++)
            if (write(pair[0], bytes, 16) != 16 || read(pair[0], bytes, 32) != 32)
                return 2;
        double bare = (micros() - start) / TRIPS;
        start = micros();
        for (int i = 0; i < TRIPS; i++)
            c55_readl(isp, MALI_C55_DIGITAL_GAIN_GAIN_ADDR);
        double reading = (micros() - start) / TRIPS;
        start = micros();
        for (int i = 0; i < WRITES; i++)
            c55_writel(isp, i & 0xfff, MALI_C55_DIGITAL_GAIN_GAIN_ADDR);
        c55_now(isp);
        double writing = (micros() - start) / WRITES;
        if (round >= 0)
            printf("bare trip %.1f us; a read is %.2fx that; a batched write is %.0fx as fast as a read\n", bare,
                   reading / bare, reading / writing);
    }
    return c55_finish(isp) != 0;
}
