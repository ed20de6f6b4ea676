package c55.model.soc;

import java.util.Collections;
import java.util.List;

/**
 * Four straight segments between a sensor's codes and 20-bit light.
 *
 * @param kneePoints the three codes at which the slope changes
 * @param slopes each segment's levels of light for each code
 */
public record KneeCurve(List<Integer> kneePoints, List<Integer> slopes) {
    /** The bits of a companded sensor's codes. */
    public static final int CODE_BITS = 12;

    public KneeCurve {
        if (kneePoints.size() != 3 || slopes.size() != 4 || Collections.min(slopes) < 1) {
            throw new IllegalArgumentException("a curve has three knee points, and four slopes of 1 or more");
        }
        kneePoints = List.copyOf(kneePoints);
        slopes = List.copyOf(slopes);
    }

    /** The last code that stands for no more than this light. */
    public int compress(int level) {
        long left = level;
        int start = 0;
        int segment = 0;
        while (segment < kneePoints.size() && left >= (long) (kneePoints.get(segment) - start) * slopes.get(segment)) {
            left -= (long) (kneePoints.get(segment) - start) * slopes.get(segment);
            start = kneePoints.get(segment++);
        }
        return (int) Math.min(start + left / slopes.get(segment), (1 << CODE_BITS) - 1);
    }
}
