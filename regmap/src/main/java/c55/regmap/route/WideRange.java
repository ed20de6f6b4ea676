package c55.regmap.route;

import static c55.regmap.C55.INPUT_FORMATTER;

import c55.regmap.Field;
import java.util.List;

/** Facts of the stitch and of the knee points that the model, its specification and the checker share. */
public final class WideRange {
    public static final int UNITY_RATIO_Q6 = 64;
    public static final List<Field> KNEE_POINTS =
            List.of(INPUT_FORMATTER.kneePoint0, INPUT_FORMATTER.kneePoint1, INPUT_FORMATTER.kneePoint2);
    public static final List<Field> SLOPES = List.of(
            INPUT_FORMATTER.slope0Select,
            INPUT_FORMATTER.slope1Select,
            INPUT_FORMATTER.slope2Select,
            INPUT_FORMATTER.slope3Select);

    private WideRange() {}
}
