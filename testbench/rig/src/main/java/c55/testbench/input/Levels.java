package c55.testbench.input;

import java.util.List;

/**
 * A sensor's calibration, as shares of full scale.
 *
 * @param black for R, Gr, Gb and B
 */
public record Levels(List<Double> black, double white) {
    public double meanBlack() {
        return black.stream().mapToDouble(level -> level).average().orElseThrow();
    }
}
