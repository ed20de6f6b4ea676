package c55.testbench.auto;

import c55.regmap.CcmFields;
import c55.regmap.uapi.CcmParams;
import c55.regmap.uapi.ParamsBuilder;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the sensor's colours into sRGB's.
 *
 * @param own the source's matrix, or nothing if that is not known
 */
record ColourMatrix(List<Double> own) implements Algorithm {
    /** A sensor's filters overlap, which pales its colours by about this much. Each row adds up to 1, so grey stays grey. */
    private static final List<Double> TYPICAL = List.of(1.6, -0.45, -0.15, -0.3, 1.55, -0.25, -0.05, -0.5, 1.55);

    @Override
    public void prepare(Settings settings, boolean first, ParamsBuilder params) {
        if (first) {
            List<Double> matrix = own.isEmpty() ? TYPICAL : own;
            CcmParams ccm = params.ccm();
            int sign = 1 << (CcmFields.MATRIX.get(0).width() - 1);
            IntStream.range(0, matrix.size())
                    .forEach(
                            i -> ccm.coeffs(i, Algorithm.q8(Math.abs(matrix.get(i))) | (matrix.get(i) < 0 ? sign : 0)));
            IntStream.range(0, 3).forEach(colour -> ccm.gains(colour, Algorithm.q8(1)));
        }
    }
}
