package c55.model.isp.metering;

import static c55.regmap.C55.METERING_AF;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;
import c55.model.isp.rows.ZoneGrid;
import c55.model.isp.rows.ZoneSums;
import c55.regmap.C55.MeteringAfBlock;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.AfStatistics;
import c55.regmap.uapi.FocusSum;
import c55.regmap.uapi.Zones;
import java.util.Arrays;

/**
 * Each zone's sums of squared level and squared edge response. Rows pass through unchanged.
 *
 * <p>The 3x9 kernel's layout is stated. Putting its top row on the pixel's own, working on 12 bits, and scaling the sums
 * back to 20-bit squares are chosen. {@link FocusFeedback} is the filter's other half.
 */
final class FocusMeter implements WindowStage, ZoneEngine {
    private static final MeteringAfBlock AF = METERING_AF;
    private static final int KERNEL_WIDTH = 9;
    private static final int CENTRE = KERNEL_WIDTH / 2;
    private static final int INTENSITY = 0;
    private static final int EDGE = 1;
    private static final int SQUARE_SCALE_BITS = 16;

    /** As many as the kernel has after reset, which the driver never changes, beside the one on the pixel itself. */
    private static final int OUTER_TAPS = 5;

    private final KernelChoice simd;
    private final Band.Claims claims;
    private final ZoneSums sums;

    /** The kernel's top and bottom rows. The middle one is of other colours, and is all zero. */
    private final int[][] kernel = new int[2][KERNEL_WIDTH];

    private final int[][] levels;
    private final int[][] counts;
    private final int[] shifted;
    private final int[] response;
    private final int[] padded;
    private final int[] tapDistances = new int[2 * KERNEL_WIDTH];
    private final FocusFeedback feedback = new FocusFeedback();
    private boolean feedsBack;

    /** Whether one kernel can do it all. */
    private boolean fused;

    private int outerTap;
    private int black;
    private int shift;
    private int width;

    FocusMeter(Band band, int capacity, KernelChoice simd) {
        this.simd = simd;
        claims = band.claims();
        sums = new ZoneSums(2, capacity);
        levels = new int[2][capacity];
        counts = new int[2][capacity];
        shifted = new int[capacity];
        response = new int[capacity];
        padded = new int[2 * capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        sums.reset(Zones.focusRegion(bank, frame.size()), bank, AF.nodesUsedHoriz, AF.nodesUsedVert);
        black = bank.get(AF.blackLevel);
        shift = bank.get(AF.firCoeffsShift);
        width = frame.width();
        int sides = bank.get(AF.firCoeffsSides);
        int centres = bank.get(AF.firCoeffsCenter);
        int channels = bank.get(AF.channelMask);
        for (int row = 0; row < 2; row++) {
            for (int side = 0; side < KERNEL_WIDTH - 1; side++) {
                kernel[row][side < CENTRE ? side : side + 1] = signed(sides, 16 * row + 2 * side, 2);
            }
            kernel[row][CENTRE] = row == 0 ? signed(centres, 0, 7) : signed(centres, 7, 2);
            Lanes.alternate(signed(channels, 3 - 2 * row, 1), signed(channels, 2 - 2 * row, 1), counts[row], width);
        }
        feedsBack = feedback.configure(bank);
        listTaps();
        return sums.grid().count() > 0;
    }

    @Override
    public int radius() {
        return 2;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        Lanes.copy(in.row(y)[0], out[0], width);
        if (!sums.grid().hasRow(y) || !claims.claim(y)) {
            return;
        }
        Kernels kernels = simd.kernels();
        if (kernels != null && fused) {
            measure(kernels, in, y);
            return;
        }
        Arrays.fill(response, 0, width, 0);
        for (int row = 0; row < 2; row++) {
            level(in.row(y + 2 * row)[0], black, levels[row], width);
            for (int tap = 0; tap < KERNEL_WIDTH; tap++) {
                if (kernel[row][tap] != 0) {
                    Lanes.shift(levels[row], tap - CENTRE, shifted, width);
                    Lanes.addScaled(shifted, kernel[row][tap], response, width);
                }
            }
        }
        int[][] columns = sums.columnsFor(y);
        addSquares(levels[0], counts[y & 1], columns[INTENSITY], width);
        if (feedsBack) {
            feedback.keep(y, response, sums.grid().area(), shift);
        } else {
            magnitude(response, shift, width);
            addSquares(response, counts[y & 1], columns[EDGE], width);
        }
    }

    void clear() {
        sums.reset(ZoneGrid.EMPTY);
        feedback.clear();
    }

    void absorb(FocusMeter other) {
        sums.absorb(other.sums);
        feedback.absorb(other.feedback);
    }

    /** Once every row has been seen. */
    void finish() {
        Rect region = sums.grid().area();
        feedback.run(region, (edges, y) -> {
            System.arraycopy(edges, 0, response, region.left(), edges.length);
            magnitude(response, 0, width);
            addSquares(response, counts[y & 1], sums.columnsFor(y)[EDGE], width);
        });
    }

    @Override
    public ZoneSums sums() {
        return sums;
    }

    @Override
    public void write(int zone, MeteringMemory memory) {
        memory.put(AfStatistics.INTENSITY_STATS, FocusSum.encode(sums.total(INTENSITY, zone), SQUARE_SCALE_BITS));
        memory.put(AfStatistics.EDGE_STATS, FocusSum.encode(sums.total(EDGE, zone), SQUARE_SCALE_BITS));
    }

    /** The kernel's two rows lie one after the other in {@code padded}. */
    private void measure(Kernels kernels, LineBuffer in, int y) {
        for (int row = 0; row < 2; row++) {
            int start = row * Lanes.capacity(width);
            kernels.focusLevels(in.row(y + 2 * row)[0], black, padded, start + Lanes.MARGIN, width);
            Lanes.fillMargins(padded, start, width);
        }
        kernels.sumFocus(
                padded, tapDistances, kernel[0][CENTRE], outerTap, shift, counts[y & 1], sums.columnsFor(y), width);
    }

    private void listTaps() {
        int count = 0;
        boolean alike = true;
        for (int i = 0; i < 2 * KERNEL_WIDTH; i++) {
            int coefficient = kernel[i / KERNEL_WIDTH][i % KERNEL_WIDTH];
            if (coefficient != 0 && i != CENTRE) {
                alike &= count == 0 || coefficient == outerTap;
                outerTap = coefficient;
                tapDistances[count++] = i / KERNEL_WIDTH * Lanes.capacity(width) + i % KERNEL_WIDTH - CENTRE;
            }
        }
        fused = count == OUTER_TAPS && alike && !feedsBack;
    }

    private static int signed(int word, int lsb, int bits) {
        return word << (32 - lsb - bits) >> (32 - bits);
    }

    private static void level(int[] row, int black, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = Lanes.positive(row[x] - black) >> 8;
        }
    }

    private static void magnitude(int[] response, int shift, int width) {
        for (int x = 0; x < width; x++) {
            response[x] = Lanes.min(Math.abs(response[x]) >> shift, Lanes.RGB_MAX);
        }
    }

    private static void addSquares(int[] values, int[] mask, int[] sums, int width) {
        for (int x = 0; x < width; x++) {
            sums[x] += (values[x] * values[x]) & mask[x];
        }
    }
}
