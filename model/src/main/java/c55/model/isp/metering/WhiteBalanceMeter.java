package c55.model.isp.metering;

import static c55.regmap.C55.METERING_AWB;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.RowStage;
import c55.model.isp.rows.ZoneSums;
import c55.regmap.C55.AwbMode;
import c55.regmap.C55.MeteringAwbBlock;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.AwbAverageRatios;
import java.util.List;

/**
 * Each zone's colour ratios, over the pixels inside the level limits and the trimmed box. The limits are stated; exact
 * comparison, and reporting the ratio of the sums, are chosen.
 */
final class WhiteBalanceMeter implements RowStage, ZoneEngine {
    private static final MeteringAwbBlock AWB = METERING_AWB;
    private static final int COUNT = 3;
    private static final int MAX_RATIO = 0xfff;

    /** Where each bound is in {@link #boxQ8} and {@link #cutsQ8}. */
    private static final int CR_LOW = 0;

    private static final int CR_HIGH = 1;
    private static final int CB_LOW = 2;
    private static final int CB_HIGH = 3;
    private static final List<Field> BOX = List.of(AWB.crRefMinAwb, AWB.crRefMaxAwb, AWB.cbRefMinAwb, AWB.cbRefMaxAwb);
    private static final List<Field> CUTS =
            List.of(AWB.crRefLowAwb, AWB.crRefHighAwb, AWB.cbRefLowAwb, AWB.cbRefHighAwb);

    private final KernelChoice simd;
    private final Band.Claims claims;
    private final ZoneSums sums;

    /** Negative for a pixel that fails a test. */
    private final int[] verdict;

    /** Bounds on R/G and B/G. */
    private final int[] boxQ8 = new int[4];

    /** Where the cuts across two corners meet the box. */
    private final int[] cutsQ8 = new int[4];

    private int darkest;
    private int brightest;
    private boolean overGreen;
    private int width;

    WhiteBalanceMeter(Band band, int capacity, KernelChoice simd) {
        this.simd = simd;
        claims = band.claims();
        sums = new ZoneSums(COUNT + 1, capacity);
        verdict = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        sums.reset(frame.area(), bank, AWB.nodesUsedHoriz, AWB.nodesUsedVert);
        for (int i = 0; i < boxQ8.length; i++) {
            boxQ8[i] = bank.get(BOX.get(i));
            cutsQ8[i] = bank.get(CUTS.get(i));
        }
        darkest = bank.get(AWB.blackLevelAwb) << 2;
        brightest = (bank.get(AWB.whiteLevelAwb) << 2) + 3;
        overGreen = bank.get(AWB.statsMode) == AwbMode.RG_BG;
        width = frame.width();
        return sums.grid().count() > 0;
    }

    @Override
    public void apply(int[][] row, int y) {
        if (!claims.claim(y)) {
            return;
        }
        boolean cutsHigh = cutsQ8[CR_HIGH] < boxQ8[CR_HIGH] && cutsQ8[CB_HIGH] < boxQ8[CB_HIGH];
        boolean cutsLow = cutsQ8[CR_LOW] > boxQ8[CR_LOW] && cutsQ8[CB_LOW] > boxQ8[CB_LOW];
        Kernels kernels = simd.kernels();
        if (kernels != null && !cutsHigh && !cutsLow) {
            kernels.sumGreys(row, darkest, brightest, boxQ8, sums.columnsFor(y), width);
            return;
        }
        int[] green = row[1];
        // Without green there is no ratio.
        testGreen(green, Math.max(1, darkest), brightest, verdict, width);
        testColour(row[0], green, darkest, brightest, boxQ8[CR_LOW], boxQ8[CR_HIGH], verdict, width);
        testColour(row[2], green, darkest, brightest, boxQ8[CB_LOW], boxQ8[CB_HIGH], verdict, width);
        if (cutsHigh) {
            cutCorner(row, CR_HIGH, CB_HIGH);
        }
        if (cutsLow) {
            cutCorner(row, CR_LOW, CB_LOW);
        }
        int[][] columns = sums.columnsFor(y);
        for (int c = 0; c < 3; c++) {
            addPassed(row[c], verdict, columns[c], width);
        }
        countPassed(verdict, columns[COUNT], width);
    }

    @Override
    public ZoneSums sums() {
        return sums;
    }

    @Override
    public void write(int zone, MeteringMemory memory) {
        long r = sums.total(0, zone);
        long g = sums.total(1, zone);
        long b = sums.total(2, zone);
        if (sums.total(COUNT, zone) > 0) {
            memory.put(AwbAverageRatios.AVG_RG_GR, overGreen ? ratioQ8(r, g) : ratioQ8(g, r));
            memory.put(AwbAverageRatios.AVG_BG_BR, ratioQ8(b, overGreen ? g : r));
            memory.put(AwbAverageRatios.NUM_PIXELS, (int) sums.total(COUNT, zone));
        }
    }

    /** Fails pixels inside the triangle at one corner of the box. Both sides are multiplied out, so nothing is divided. */
    private void cutCorner(int[][] row, int cr, int cb) {
        long crCorner = boxQ8[cr];
        long cbCorner = boxQ8[cb];
        long crLeg = cutsQ8[cr] - crCorner;
        long cbLeg = cutsQ8[cb] - cbCorner;
        for (int x = 0; x < width; x++) {
            long g = row[1][x];
            long along = (256L * row[0][x] - crCorner * g) * cbLeg + (256L * row[2][x] - cbCorner * g) * crLeg;
            verdict[x] |= (int) ((along - crLeg * cbLeg * g) >> 63);
        }
    }

    private static int ratioQ8(long over, long under) {
        return under == 0 ? MAX_RATIO : (int) Math.min((256 * over + under / 2) / under, MAX_RATIO);
    }

    private static void testGreen(int[] green, int darkest, int brightest, int[] verdict, int width) {
        for (int x = 0; x < width; x++) {
            verdict[x] = (green[x] - darkest) | (brightest - green[x]);
        }
    }

    private static void testColour(
            int[] colour, int[] green, int darkest, int brightest, int minQ8, int maxQ8, int[] verdict, int width) {
        for (int x = 0; x < width; x++) {
            int c = colour[x];
            int g = green[x];
            verdict[x] |= (c - darkest) | (brightest - c) | ((c << 8) - minQ8 * g) | (maxQ8 * g - (c << 8));
        }
    }

    private static void addPassed(int[] row, int[] verdict, int[] sums, int width) {
        for (int x = 0; x < width; x++) {
            sums[x] += row[x] & ~(verdict[x] >> 31);
        }
    }

    private static void countPassed(int[] verdict, int[] counts, int width) {
        for (int x = 0; x < width; x++) {
            counts[x] += ~verdict[x] >>> 31;
        }
    }
}
