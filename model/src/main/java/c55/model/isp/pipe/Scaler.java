package c55.model.isp.pipe;

import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.frame.PipePlan;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.RowSource;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.Scaling;
import c55.regmap.Size;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The polyphase scaler: eight taps down and then eight across, with the coefficients in its memories. The layout is
 * inferred; the centring, the repeated edge pixels and the rounding after each pass are chosen.
 */
final class Scaler implements RowSource {
    private static final int TAPS = Scaling.TAPS;
    private static final int FRACTION_BITS = Integer.numberOfTrailingZeros(Scaling.UNITY);

    /** Repeated edge pixels on each side of a line, enough for a window that lies wholly outside it. */
    private static final int MARGIN = Lanes.MARGIN;

    /** The three colours' sums share a long, with this many bits each, if the taps are small enough for that. */
    private static final int SUM_BITS = 21;

    private static final int HALF_RANGE = 1 << (SUM_BITS - 1);
    private static final long BIAS =
            HALF_RANGE | ((long) HALF_RANGE << SUM_BITS) | ((long) HALF_RANGE << (2 * SUM_BITS));

    private final KernelChoice simd;
    private final Pipe pipe;

    /** By phase, then tap from left to right or from the top down. */
    private final int[] across = new int[Scaling.PHASES * TAPS];

    private final int[] down = new int[Scaling.PHASES * TAPS];
    private final int[] firstPixel;
    private final int[] firstTap;
    private final int[] sum;
    private final int[][] lines;
    private final long[] packed;
    private final int[][] window = new int[TAPS][];
    private @Nullable LineBuffer trunk;
    private Rect crop = Rect.of(Size.MIN);
    private int verticalStep;
    private boolean packs;
    private int width;

    Scaler(Pipe pipe, int capacity, KernelChoice simd) {
        this.simd = simd;
        this.pipe = pipe;
        firstPixel = new int[capacity];
        firstTap = new int[capacity];
        sum = new int[capacity];
        lines = new int[3][capacity];
        packed = new long[capacity];
    }

    void configure(LatchedFrame frame, LineBuffer in) {
        PipePlan plan = frame.pipe(pipe);
        trunk = in;
        // The rows that later filters look ahead to are scaled at the same time, and must not push this row's taps out.
        in.keep(TAPS + plan.lookaheadRows() * (whole(plan.verticalStep()) + 1));
        crop = plan.crop();
        verticalStep = plan.verticalStep();
        width = plan.size().width();
        load(frame, pipe.horizontalCoefficients(), pipe.scaler.hfiltCoefset, true, across);
        load(frame, pipe.verticalCoefficients(), pipe.scaler.vfiltCoefset, false, down);
        packs = true;
        for (int first = 0; first < across.length; first += TAPS) {
            int reach = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                reach += Math.abs(across[first + tap]);
            }
            packs &= reach * Lanes.RGB_MAX < HALF_RANGE;
        }
        int step = frame.bank().get(pipe.scaler.hfiltTinc);
        for (int x = 0; x < width; x++) {
            long position = PipePlan.position(x, step);
            firstPixel[x] = MARGIN + Math.min(whole(position) + Scaling.tapOffset(TAPS - 1, true), crop.width());
            firstTap[x] = phase(position) * TAPS;
        }
    }

    @Override
    public void fill(int y, int[][] out) {
        long position = PipePlan.position(y, verticalStep);
        int end = MARGIN + crop.width();
        for (int c = 0; c < 3; c++) {
            for (int tap = 0; tap < TAPS; tap++) {
                int row = Math.max(0, Math.min(whole(position) + Scaling.tapOffset(tap, false), crop.height() - 1));
                window[tap] = requireNonNull(trunk).row(crop.top() + row)[c];
            }
            int[] line = lines[c];
            filterDown(phase(position) * TAPS, line);
            Arrays.fill(line, 0, MARGIN, line[MARGIN]);
            Arrays.fill(line, end, end + MARGIN, line[end - 1]);
        }
        if (packs) {
            pack(lines[0], lines[1], lines[2], packed, end + MARGIN);
            filterPacked(out[0], out[1], out[2]);
        }
        for (int c = 0; c < 3; c++) {
            if (!packs) {
                filterAcross(lines[c], out[c]);
            }
            Lanes.round(out[c], FRACTION_BITS, Lanes.RGB_MAX, out[c], width);
        }
    }

    private void filterDown(int first, int[] line) {
        Kernels kernels = simd.kernels();
        if (kernels != null) {
            kernels.filterDown(window, crop.left(), down, first, FRACTION_BITS, line, crop.width());
            return;
        }
        int end = crop.left() + crop.width();
        Arrays.fill(sum, 0, end, 0);
        for (int tap = 0; tap < TAPS; tap++) {
            Lanes.addScaled(window[tap], down[first + tap], sum, end);
        }
        Lanes.round(sum, FRACTION_BITS, Lanes.RGB_MAX, sum, end);
        System.arraycopy(sum, crop.left(), line, MARGIN, crop.width());
    }

    private static void pack(int[] reds, int[] greens, int[] blues, long[] out, int length) {
        for (int x = 0; x < length; x++) {
            out[x] = reds[x] | ((long) greens[x] << SUM_BITS) | ((long) blues[x] << (2 * SUM_BITS));
        }
    }

    private void filterPacked(int[] reds, int[] greens, int[] blues) {
        long[] in = packed;
        int[] taps = across;
        for (int x = 0; x < width; x++) {
            int at = firstPixel[x];
            int k = firstTap[x];
            long total = BIAS
                    + in[at + 7] * taps[k + 7]
                    + in[at] * taps[k]
                    + in[at + 1] * taps[k + 1]
                    + in[at + 2] * taps[k + 2]
                    + in[at + 3] * taps[k + 3]
                    + in[at + 4] * taps[k + 4]
                    + in[at + 5] * taps[k + 5]
                    + in[at + 6] * taps[k + 6];
            reds[x] = ((int) total & (2 * HALF_RANGE - 1)) - HALF_RANGE;
            greens[x] = ((int) (total >> SUM_BITS) & (2 * HALF_RANGE - 1)) - HALF_RANGE;
            blues[x] = (int) (total >> (2 * SUM_BITS)) - HALF_RANGE;
        }
    }

    private void filterAcross(int[] line, int[] out) {
        for (int x = 0; x < width; x++) {
            int pixel = firstPixel[x];
            int tap = firstTap[x];
            int total = 0;
            for (int k = 0; k < TAPS; k++) {
                total += line[pixel + k] * across[tap + k];
            }
            out[x] = total;
        }
    }

    /** A set number past the eight that are fitted wraps round. */
    private static void load(LatchedFrame frame, Field memory, Field setField, boolean horizontal, int[] taps) {
        int set = frame.bank().get(setField) % Scaling.SETS;
        for (int phase = 0; phase < Scaling.PHASES; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                taps[phase * TAPS + tap] =
                        Scaling.tap(frame.shared(), memory, set, phase, horizontal ? TAPS - 1 - tap : tap);
            }
        }
    }

    private static int whole(long position) {
        return (int) (position >> Scaling.STEP_FRACTION_BITS);
    }

    private static int phase(long position) {
        return (int) ((position * Scaling.PHASES) >> Scaling.STEP_FRACTION_BITS) % Scaling.PHASES;
    }
}
