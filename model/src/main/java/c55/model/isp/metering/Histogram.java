package c55.model.isp.metering;

import c55.model.device.RegisterFile;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.RowStage;
import c55.model.isp.rows.ZoneGrid;
import c55.model.soc.FrameSource;
import c55.regmap.Bank;
import c55.regmap.C55.HistogramBlock;
import c55.regmap.C55.PlaneMode;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.SkipPattern;
import c55.regmap.uapi.Ae1024BinHist;
import c55.regmap.uapi.HistogramCount;
import c55.regmap.uapi.Zones;
import java.util.Arrays;
import java.util.List;

/** A 1024-bin histogram. Binning, skipping and weighting are stated; the zone bounds and the scales are chosen. */
final class Histogram implements RowStage {
    private static final int BINS = Ae1024BinHist.BINS.length();

    private static final int COPIES = 4;

    private final HistogramBlock block;
    private final List<Field> planeTotals;
    private final List<Field> planeCounted;
    private final Band.Claims claims;
    /** Weights before scaling. Neighbours go to different copies of a bin, or in a flat area each sum would wait for the last. */
    private final long[] bins = new long[COPIES * BINS];

    private final long[] seen = new long[4];
    private final long[] counted = new long[4];
    private final int[] weights = new int[Zones.MAX];

    private final int[] zoneEnds = new int[Zones.MAX_ACROSS];

    /** For each Bayer position, its first bin. */
    private final int[] firstBin = new int[4];

    private SkipPattern skip = new SkipPattern(2, 0, 1, 0);

    /** The register that holds all of the pattern's fields, which seldom changes. */
    private long skipWord = Long.MIN_VALUE;

    private ZoneGrid grid = ZoneGrid.EMPTY;
    private int binShift;
    private int scaleBottom;
    private int scaleTop;
    private int width;

    Histogram(HistogramBlock block, Band band) {
        this.block = block;
        planeTotals = List.of(block.planeTotal0, block.planeTotal1, block.planeTotal2, block.planeTotal3);
        planeCounted = List.of(block.planeCounted0, block.planeCounted1, block.planeCounted2, block.planeCounted3);
        claims = band.claims();
    }

    void clear() {
        Arrays.fill(bins, 0);

        Arrays.fill(seen, 0);
        Arrays.fill(counted, 0);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        if (bank.word(block.skipX.address()) != skipWord) {
            skipWord = bank.word(block.skipX.address());
            skip = SkipPattern.from(bank::get, block);
        }
        grid = grid.updated(frame.area(), bank, block.nodesUsedHoriz, block.nodesUsedVert);
        scaleBottom = bank.get(block.scaleBottom);
        scaleTop = bank.get(block.scaleTop);
        width = frame.width();
        for (int zone = 0; zone < Zones.MAX; zone++) {
            weights[zone] = bank.get(block.zonesWeight, zone);
        }
        for (int column = 0; column < grid.across(); column++) {
            zoneEnds[column] = grid.firstColumn(column + 1);
        }
        int mode = bank.get(block.planeMode);
        boolean focus = mode >= PlaneMode.ODD_X_ODD_Y;
        // Modes 2 and 3 are not documented, and act as mode 0.
        binShift = focus ? 11 : mode == PlaneMode.FOUR_PLANES ? 12 : 10;
        for (int plane = 0; plane < 4; plane++) {
            int focusBin = plane == mode - PlaneMode.ODD_X_ODD_Y ? 0 : BINS / 2;
            firstBin[plane] = focus ? focusBin : mode == PlaneMode.FOUR_PLANES ? plane * BINS / 4 : 0;
        }
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        int first = skip.firstColumn(y);
        if (first < 0 || !claims.claim(y)) {
            return;
        }
        // A run stays on one Bayer position, so an odd period needs two.
        int step = skip.columnPeriod() << (skip.columnPeriod() & 1);
        for (int x = first; x < first + step; x += skip.columnPeriod()) {
            int plane = 2 * (y & 1) + (x & 1);
            seen[plane] += (width - x + step - 1) / step;
            countRun(row[0], y, x, step, plane);
        }
    }

    private void countRun(int[] samples, int y, int firstColumn, int step, int plane) {
        int x = firstColumn;
        int firstZone = grid.count() == 0 ? 0 : grid.rowOf(y) * grid.across();
        for (int column = 0; column < grid.across(); column++) {
            long weight = weights[firstZone + column];
            if (column + 1 < grid.across() && weights[firstZone + column + 1] == weight) {
                // One long run is quicker than two short ones.
                continue;
            }
            int pixels = Math.max(0, (zoneEnds[column] - x + step - 1) / step);
            if (weight != 0) {
                // With the usual step as a constant, the compiler drops the bounds checks.
                if (step == 2) {
                    count(samples, x, 2, pixels, firstBin[plane], weight);
                } else {
                    count(samples, x, step, pixels, firstBin[plane], weight);
                }
                counted[plane] += pixels;
            }
            x += pixels * step;
        }
    }

    private void count(int[] samples, int firstColumn, int step, int pixels, int base, long weight) {
        long[] table = bins;
        int mask = table.length - 1;
        int shift = binShift;
        int x = firstColumn;
        for (int end = firstColumn + pixels / COPIES * COPIES * step; x < end; x += COPIES * step) {
            // All four are read first: a processor may hold a read back until it knows where earlier writes go.
            int a = samples[x];
            int b = samples[x + step];
            int c = samples[x + 2 * step];
            int d = samples[x + 3 * step];
            table[(COPIES * (base + (a >> shift))) & mask] += weight;
            table[(COPIES * (base + (b >> shift)) + 1) & mask] += weight;
            table[(COPIES * (base + (c >> shift)) + 2) & mask] += weight;
            table[(COPIES * (base + (d >> shift)) + 3) & mask] += weight;
        }
        for (int left = pixels % COPIES; left > 0; left--, x += step) {
            table[COPIES * (base + (samples[x] >> shift)) + left] += weight;
        }
    }

    void absorb(Histogram other) {
        for (int i = 0; i < bins.length; i++) {
            bins[i] += other.bins[i];
        }
        for (int plane = 0; plane < 4; plane++) {
            seen[plane] += other.seen[plane];
            counted[plane] += other.counted[plane];
        }
    }

    void publish(RegisterFile file, Field memory, Bank bank) {
        for (int bin = 0; bin < BINS; bin++) {
            boolean topHalf = ((bin << binShift) & (1 << (FrameSource.SAMPLE_BITS - 1))) != 0;
            long weight = 0;
            for (int copy = 0; copy < COPIES; copy++) {
                weight += bins[COPIES * bin + copy];
            }
            file.state().set(memory, bin, HistogramCount.encode(weight << (topHalf ? scaleTop : scaleBottom)));
        }
        publish(file, bank, seen, planeTotals, block.totalPixels);
        publish(file, bank, counted, planeCounted, block.countedPixels);
    }

    private static void publish(RegisterFile file, Bank bank, long[] counts, List<Field> byPlane, Field total) {
        long sum = 0;
        for (int plane = 0; plane < 4; plane++) {
            file.set(byPlane.get(plane), bank, (int) counts[plane]);
            sum += counts[plane];
        }
        file.set(total, bank, (int) sum);
    }
}
