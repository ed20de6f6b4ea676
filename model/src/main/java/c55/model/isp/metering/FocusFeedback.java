package c55.model.isp.metering;

import static c55.regmap.C55.METERING_AF;
import static java.util.Objects.requireNonNull;

import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/**
 * The feedback half of the AF filter: two poles across and then two down, on pixels of one colour. The formats of the taps are
 * stated. It also has zeros that cancel the poles of the reset values, which is chosen, so after reset it changes nothing.
 *
 * <p>Each row depends on those above, so the threads only keep their rows, and the filter runs once at the frame's end.
 */
final class FocusFeedback {
    private static final int LIMIT = 1 << 19;
    private static final int SAME_COLOUR = 2;

    /** The Q6 taps on the last result and on the one before it. */
    private record Taps(int last, int earlier) {
        static Taps of(int word) {
            return new Taps((byte) word, word >> 8);
        }

        int apply(int lastValue, int earlierValue) {
            return last * lastValue + earlier * earlierValue;
        }
    }

    private static final Taps ZEROS_ACROSS = Taps.of(METERING_AF.arCoeffsHoriz.reset());
    private static final Taps ZEROS_DOWN = Taps.of(METERING_AF.arCoeffsVert.reset());

    private final Map<Integer, int[]> responses = new HashMap<>();
    private Taps across = ZEROS_ACROSS;
    private Taps down = ZEROS_DOWN;

    /** Returns whether it would change anything. */
    boolean configure(RegisterImage bank) {
        if (bank.get(METERING_AF.arCoeffsHoriz) == METERING_AF.arCoeffsHoriz.reset()
                && bank.get(METERING_AF.arCoeffsVert) == METERING_AF.arCoeffsVert.reset()) {
            return false;
        }
        across = Taps.of(bank.get(METERING_AF.arCoeffsHoriz));
        down = Taps.of(bank.get(METERING_AF.arCoeffsVert));
        return true;
    }

    void clear() {
        responses.clear();
    }

    /** Takes the region's part of a row of the FIR half's sums. */
    void keep(int y, int[] sums, Rect region, int shift) {
        int[] row = new int[region.width()];
        Arrays.setAll(row, x -> sums[region.left() + x] / (1 << shift));
        responses.put(y, row);
    }

    void absorb(FocusFeedback other) {
        responses.putAll(other.responses);
    }

    /** Gives each row's filtered response to the sink, from the top down. */
    void run(Rect region, ObjIntConsumer<int[]> sink) {
        if (responses.isEmpty()) {
            return;
        }
        int kept = 2 * SAME_COLOUR + 1;
        int[][] in = new int[kept][region.width()];
        int[][] out = new int[kept][region.width()];
        for (int y = 0; y < region.height(); y++) {
            int[] sums = requireNonNull(responses.remove(region.top() + y));
            int[] row = in[y % kept];
            int last = (y + kept - SAME_COLOUR) % kept;
            int earlier = (y + 1) % kept;
            for (int x = 0; x < row.length; x++) {
                row[x] = next(
                        sums[x],
                        ZEROS_ACROSS.apply(back(sums, x, 1), back(sums, x, 2))
                                - across.apply(back(row, x, 1), back(row, x, 2)));
                out[y % kept][x] = next(
                        row[x],
                        ZEROS_DOWN.apply(in[last][x], in[earlier][x]) - down.apply(out[last][x], out[earlier][x]));
            }
            sink.accept(out[y % kept], region.top() + y);
        }
    }

    private static int back(int[] row, int x, int steps) {
        return x < steps * SAME_COLOUR ? 0 : row[x - steps * SAME_COLOUR];
    }

    private static int next(int input, int feedbackQ6) {
        return Math.max(-LIMIT, Math.min(input + ((feedbackQ6 + 32) >> 6), LIMIT - 1));
    }
}
