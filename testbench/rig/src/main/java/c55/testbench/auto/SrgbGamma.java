package c55.testbench.auto;

import c55.regmap.Pipe;
import c55.regmap.uapi.GammaParams;
import c55.regmap.uapi.ParamsBuilder;
import c55.testbench.pictures.Srgb;
import java.util.stream.IntStream;

/** Encodes both pipes with the sRGB curve. */
public record SrgbGamma() implements Algorithm {
    public static void fill(GammaParams gamma) {
        int last = GammaParams.LUT.length() - 1;
        IntStream.range(0, 3).forEach(colour -> gamma.gains(colour, Algorithm.q8(1)));
        IntStream.rangeClosed(0, last)
                .forEach(node -> gamma.lut(
                        node, (int) Math.round(GammaParams.LUT.max() * Srgb.fromLinear((double) node / last))));
    }

    @Override
    public void prepare(Settings settings, boolean first, ParamsBuilder params) {
        if (first) {
            Pipe.ALL.forEach(pipe -> fill(params.gamma(pipe)));
        }
    }
}
