package c55.model.isp.metering;

import static c55.regmap.C55.METERING_AEXP;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.RowStage;
import c55.model.isp.rows.ZoneSums;
import c55.regmap.Field;
import c55.regmap.uapi.Ae5BinHist;
import c55.regmap.uapi.Zones;
import java.util.List;

/** Each zone's share of pixels in five ranges of level. The layout is stated; thresholds on 12 bits are chosen. */
final class FiveBinHistogram implements RowStage, ZoneEngine {
    private static final List<Field> THRESHOLDS = List.of(
            METERING_AEXP.histThresh0_1,
            METERING_AEXP.histThresh1_2,
            METERING_AEXP.histThresh3_4,
            METERING_AEXP.histThresh4_5);

    private final KernelChoice simd;
    private final Band.Claims claims;

    /** Pixels below each threshold. */
    private final ZoneSums below;

    private final int[] thresholds = new int[THRESHOLDS.size()];
    private int width;

    FiveBinHistogram(Band band, int capacity, KernelChoice simd) {
        this.simd = simd;
        claims = band.claims();
        below = new ZoneSums(thresholds.length, capacity);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        below.reset(frame.area(), frame.bank(), METERING_AEXP.nodesUsedHoriz, METERING_AEXP.nodesUsedVert);
        for (int i = 0; i < thresholds.length; i++) {
            // Out of order, a threshold empties its bin.
            thresholds[i] =
                    Math.max(i == 0 ? 0 : thresholds[i - 1], frame.bank().get(THRESHOLDS.get(i)) << 8);
        }
        width = frame.width();
        return below.grid().count() > 0;
    }

    @Override
    public void apply(int[][] row, int y) {
        if (claims.claim(y)) {
            int[][] counts = below.columnsFor(y);
            Kernels kernels = simd.kernels();
            if (kernels != null) {
                kernels.countBelow(row[0], thresholds, counts, width);
                return;
            }
            for (int i = 0; i < thresholds.length; i++) {
                countBelow(row[0], thresholds[i], counts[i], width);
            }
        }
    }

    @Override
    public ZoneSums sums() {
        return below;
    }

    @Override
    public void write(int zone, MeteringMemory memory) {
        long pixels = below.grid().pixels(zone);
        if (pixels > 0) {
            memory.put(Ae5BinHist.HIST0, share(below.total(0, zone), pixels));
            memory.put(Ae5BinHist.HIST1, share(below.total(1, zone) - below.total(0, zone), pixels));
            memory.put(Ae5BinHist.HIST3, share(below.total(3, zone) - below.total(2, zone), pixels));
            memory.put(Ae5BinHist.HIST4, share(pixels - below.total(3, zone), pixels));
        }
    }

    /** Rounded down, so that the four never add up to more than the whole. */
    private static int share(long count, long pixels) {
        return (int) (count * Zones.FIVE_BIN_TOTAL / pixels);
    }

    private static void countBelow(int[] row, int threshold, int[] counts, int width) {
        for (int x = 0; x < width; x++) {
            counts[x] += (row[x] - threshold) >>> 31;
        }
    }
}
