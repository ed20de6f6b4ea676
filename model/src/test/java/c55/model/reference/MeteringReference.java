package c55.model.reference;

import static c55.model.reference.Picture.rounded;
import static c55.regmap.C55.METERING_AEXP;
import static c55.regmap.C55.METERING_AF;
import static c55.regmap.C55.METERING_AWB;

import c55.regmap.C55.HistogramBlock;
import c55.regmap.C55.MeteringAexpBlock;
import c55.regmap.C55.MeteringAfBlock;
import c55.regmap.C55.MeteringAwbBlock;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.FocusSum;
import c55.regmap.uapi.HistogramCount;
import c55.regmap.uapi.StatsBuffer;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The specification of the statistics engines, one pixel at a time. */
record MeteringReference(RegisterImage bank) {
    /** A pixel's zone, or -1 if it has none. */
    private int zone(int x, int y, int width, int height, Field across, Field down) {
        int columns = Math.min(15, bank.get(across));
        int rows = Math.min(15, bank.get(down));
        return columns * rows == 0 || x < 0 || y < 0 || x >= width || y >= height
                ? -1
                : y * rows / height * columns + x * columns / width;
    }

    /** Returns pixels processed for each plane, then pixels counted for each. */
    int[] histogram(Picture in, HistogramBlock block, Ae1024BinHist out) {
        int columnPeriod = new int[] {2, 3, 4, 5, 8, 9, 9, 9}[bank.get(block.skipX)];
        int rowPeriod = new int[] {1, 2, 3, 4, 5, 8, 9, 9}[bank.get(block.skipY)];
        int mode = bank.get(block.planeMode);
        long[] bins = new long[1024];
        int[] totals = new int[8];
        for (int y = 0; y < in.height; y++) {
            for (int x = 0; x < in.width; x++) {
                boolean picked = rowPeriod == 1
                        ? x % columnPeriod == bank.get(y % 2 == 0 ? block.offsetX : block.offsetY)
                        : x % columnPeriod == bank.get(block.offsetX) && y % rowPeriod == bank.get(block.offsetY);
                int zone = zone(x, y, in.width, in.height, block.nodesUsedHoriz, block.nodesUsedVert);
                long weight = zone < 0 ? 0 : bank.get(block.zonesWeight, zone);
                int plane = 2 * (y % 2) + x % 2;
                int v = (int) in.at(x, y) / 256;
                if (picked) {
                    int bin = mode == 1
                            ? 256 * plane + v / 16
                            : mode >= 4 ? (plane == mode - 4 ? 0 : 512) + v / 8 : v / 4;
                    bins[bin] += weight << bank.get(v < 2048 ? block.scaleBottom : block.scaleTop);
                    totals[plane]++;
                    totals[4 + plane] += weight > 0 ? 1 : 0;
                }
            }
        }
        IntStream.range(0, 1024).forEach(bin -> out.bins(bin, HistogramCount.encode(bins[bin])));
        return totals;
    }

    void fiveBin(Picture in, StatsBuffer out) {
        MeteringAexpBlock block = METERING_AEXP;
        List<Field> thresholds =
                List.of(block.histThresh0_1, block.histThresh1_2, block.histThresh3_4, block.histThresh4_5);
        long[][] counts = new long[225][5];
        for (int y = 0; y < in.height; y++) {
            for (int x = 0; x < in.width; x++) {
                int zone = zone(x, y, in.width, in.height, block.nodesUsedHoriz, block.nodesUsedVert);
                int bin = 0;
                while (bin < 4 && in.at(x, y) / 256 >= bank.get(thresholds.get(bin))) {
                    bin++;
                }
                if (zone >= 0) {
                    counts[zone][bin]++;
                }
            }
        }
        for (int zone = 0; zone < 225; zone++) {
            long pixels = Math.max(1, LongStream.of(counts[zone]).sum());
            int[] share = LongStream.of(counts[zone])
                    .mapToInt(count -> (int) (0xffff * count / pixels))
                    .toArray();
            out.ae5BinHists(zone)
                    .hist0(share[0])
                    .hist1(share[1])
                    .hist3(share[3])
                    .hist4(share[4]);
        }
    }

    void whiteBalance(Picture in, StatsBuffer out) {
        long[][] sums = new long[225][4];
        for (int y = 0; y < in.height; y++) {
            for (int x = 0; x < in.width; x++) {
                int zone = zone(x, y, in.width, in.height, METERING_AWB.nodesUsedHoriz, METERING_AWB.nodesUsedVert);
                if (zone >= 0 && counts(in.at(0, x, y), in.at(1, x, y), in.at(2, x, y))) {
                    for (int c = 0; c < 4; c++) {
                        sums[zone][c] += c < 3 ? in.at(c, x, y) : 1;
                    }
                }
            }
        }
        boolean overGreen = bank.isSet(METERING_AWB.statsMode);
        for (int zone = 0; zone < 225; zone++) {
            long[] s = sums[zone];
            if (s[3] > 0) {
                out.awbRatios(zone)
                        .avgRgGr(overGreen ? ratio(s[0], s[1]) : ratio(s[1], s[0]))
                        .avgBgBr(ratio(s[2], overGreen ? s[1] : s[0]))
                        .numPixels((int) s[3]);
            }
        }
    }

    /** Ratios and bounds are all multiplied by green, so that the comparisons are exact. */
    private boolean counts(long r, long g, long b) {
        MeteringAwbBlock awb = METERING_AWB;
        ToLongFunction<Field> bound = field -> g * bank.get(field);
        long cr = 256 * r;
        long cb = 256 * b;
        boolean lit = g > 0
                && LongStream.of(r, g, b)
                        .allMatch(v -> v / 4 >= bank.get(awb.blackLevelAwb) && v / 4 <= bank.get(awb.whiteLevelAwb));
        long crMin = bound.applyAsLong(awb.crRefMinAwb);
        long crMax = bound.applyAsLong(awb.crRefMaxAwb);
        long cbMin = bound.applyAsLong(awb.cbRefMinAwb);
        long cbMax = bound.applyAsLong(awb.cbRefMaxAwb);
        return lit
                && cr >= crMin
                && cr <= crMax
                && cb >= cbMin
                && cb <= cbMax
                && !inCorner(
                        crMax - cr,
                        cbMax - cb,
                        crMax - bound.applyAsLong(awb.crRefHighAwb),
                        cbMax - bound.applyAsLong(awb.cbRefHighAwb))
                && !inCorner(
                        cr - crMin,
                        cb - cbMin,
                        bound.applyAsLong(awb.crRefLowAwb) - crMin,
                        bound.applyAsLong(awb.cbRefLowAwb) - cbMin);
    }

    /** Whether {@code u / uLeg + v / vLeg < 1}. */
    private static boolean inCorner(long u, long v, long uLeg, long vLeg) {
        return uLeg > 0 && vLeg > 0 && u * vLeg + v * uLeg < uLeg * vLeg;
    }

    private static int ratio(long over, long under) {
        return under == 0 ? 0xfff : (int) Math.min(0xfff, rounded(256 * over, under));
    }

    void focus(Picture in, StatsBuffer out) {
        MeteringAfBlock af = METERING_AF;
        Picture level = in.map((c, x, y) -> Math.max(0, in.at(x, y) - bank.get(af.blackLevel)) / 256);
        int left = bank.get(af.roiHorizStart);
        int top = bank.get(af.roiVertStart);
        int width = Math.min(in.width, bank.get(af.roiHorizEnd) + 1) - left;
        int height = Math.min(in.height, bank.get(af.roiVertEnd) + 1) - top;
        long[][] sums = new long[225][2];
        for (int y = 0; y < in.height; y++) {
            for (int x = 0; x < in.width; x++) {
                int zone = zone(x - left, y - top, width, height, af.nodesUsedHoriz, af.nodesUsedVert);
                if (zone >= 0 && (bank.get(af.channelMask) & (8 >> (2 * (y % 2) + x % 2))) != 0) {
                    long response = bits(af.firCoeffsCenter, 0, 7) * level.at(x, y)
                            + bits(af.firCoeffsCenter, 7, 2) * level.at(x, y + 2);
                    for (int tap = 0; tap < 16; tap++) {
                        response += bits(af.firCoeffsSides, 2 * tap, 2)
                                * level.at(x + new int[] {-4, -3, -2, -1, 1, 2, 3, 4}[tap % 8], y + 2 * (tap / 8));
                    }
                    long edge = Math.min(0xfff, Math.abs(response) >> bank.get(af.firCoeffsShift));
                    sums[zone][0] += 65536 * level.at(x, y) * level.at(x, y);
                    sums[zone][1] += 65536 * edge * edge;
                }
            }
        }
        IntStream.range(0, 225).forEach(zone -> out.afStatistics(zone)
                .intensityStats(FocusSum.encode(sums[zone][0], 0))
                .edgeStats(FocusSum.encode(sums[zone][1], 0)));
    }

    /** Some bits of a field, as two's complement. */
    private long bits(Field field, int lsb, int count) {
        long value = (Integer.toUnsignedLong(bank.get(field)) >> lsb) % (1L << count);
        return value >= 1L << (count - 1) ? value - (1L << count) : value;
    }
}
