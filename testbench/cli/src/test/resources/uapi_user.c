/* Reads a statistics file and writes a params buffer, with structs typed from the uAPI's documentation. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct stats {
    uint16_t bins[1024], iridix_bins[1024];
    struct { uint16_t hist0, hist1, hist3, hist4; } five[225];
    uint32_t reserved1[14];
    struct { uint16_t avg_rg_gr, avg_bg_br; uint32_t num_pixels; } awb[225];
    uint32_t reserved2[14];
    struct { uint16_t intensity_stats, edge_stats; } af[225];
    uint32_t reserved3[15];
};

struct header { uint16_t type, flags; uint32_t size; } __attribute__((aligned(8)));

struct params {
    uint32_t version, data_size;
    struct { struct header header; uint16_t gain; } digital_gain;
    struct { struct header header; uint16_t gain00, gain01, gain10, gain11; } awb_gains;
};

int main(int argc, char **argv) {
    static struct stats s;
    static struct params p;
    FILE *in = argc == 3 ? fopen(argv[1], "rb") : NULL, *out = in ? fopen(argv[2], "wb") : NULL;
    if (!out || fread(&s, sizeof s, 1, in) != 1 || fgetc(in) != EOF) return 1;
    for (int i = 0; i < 1024; i++) printf("ae_1024bin_hist.bins[%d] %u\niridix_1024bin_hist.bins[%d] %u\n", i, s.bins[i], i, s.iridix_bins[i]);
    for (int i = 0; i < 225; i++) {
        printf("ae_5bin_hists[%d].hist0 %u\nae_5bin_hists[%d].hist1 %u\n", i, s.five[i].hist0, i, s.five[i].hist1);
        printf("ae_5bin_hists[%d].hist3 %u\nae_5bin_hists[%d].hist4 %u\n", i, s.five[i].hist3, i, s.five[i].hist4);
        printf("awb_ratios[%d].avg_rg_gr %u\nawb_ratios[%d].avg_bg_br %u\n", i, s.awb[i].avg_rg_gr, i, s.awb[i].avg_bg_br);
        printf("awb_ratios[%d].num_pixels %u\n", i, s.awb[i].num_pixels);
        printf("af_statistics[%d].intensity_stats %u\naf_statistics[%d].edge_stats %u\n", i, s.af[i].intensity_stats, i, s.af[i].edge_stats);
    }
    p.version = 1;
    p.data_size = sizeof p - 8;
    p.digital_gain.header = (struct header){5, 2, sizeof p.digital_gain};
    p.digital_gain.gain = 0x180;
    p.awb_gains.header = (struct header){6, 2, sizeof p.awb_gains};
    p.awb_gains.gain00 = 0x1c0;
    p.awb_gains.gain01 = p.awb_gains.gain10 = 0x100;
    p.awb_gains.gain11 = 0x140;
    return fwrite(&p, sizeof p, 1, out) != 1 || fclose(out) != 0 || fclose(in) != 0;
}
