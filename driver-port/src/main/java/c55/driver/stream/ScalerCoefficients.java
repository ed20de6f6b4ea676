package c55.driver.stream;

import c55.regmap.Scaling;
import java.util.Arrays;

/** Our own low-pass sets for the scaler: a windowed sinc for each range of ratios. They take the
 * place of {@code mali_c55_rsz_filter_coeffs_h} and {@code _v}, and are chosen as in {@code mali_c55_rsz_calculate_bank}. */
final class ScalerCoefficients {
    /** The least output size, in thousandths of the input, that each set serves. */
    private static final int[] LEAST_PER_MILLE = {770, 600, 460, 354, 273, 210, 162, 125};

    /** The widest window whose taps fit in the eight at every phase. */
    private static final double RADIUS = 3.5;

    static final int[] HORIZONTAL = design(true);
    static final int[] VERTICAL = design(false);

    private ScalerCoefficients() {}

    /** Past the last range it gives a set that does not exist, as Linux does. */
    static int setFor(int in, int out) {
        int set = 0;
        while (set < Scaling.SETS && out * 1000 / in < LEAST_PER_MILLE[set]) {
            set++;
        }
        return set;
    }

    private static int[] design(boolean horizontal) {
        int[] words = new int[Scaling.SETS * Scaling.WORDS_PER_SET];
        for (int set = 0; set < Scaling.SETS; set++) {
            double cutoff = (LEAST_PER_MILLE[set] + (set == 0 ? 1000 : LEAST_PER_MILLE[set - 1])) / 2000.0;
            for (int phase = 0; phase < Scaling.PHASES; phase++) {
                int[] taps = taps(cutoff, (double) phase / Scaling.PHASES - 0.5, horizontal);
                for (int tap = 0; tap < Scaling.TAPS; tap++) {
                    words[Scaling.wordOf(set, phase, tap)] |= (taps[tap] & 0xff) << (8 * (tap % 4));
                }
            }
        }
        return words;
    }

    /** Rounding the running sum makes the taps add up to exactly 64. */
    private static int[] taps(double cutoff, double centre, boolean horizontal) {
        double[] running = new double[Scaling.TAPS + 1];
        for (int tap = 0; tap < Scaling.TAPS; tap++) {
            double distance = Scaling.tapOffset(tap, horizontal) - centre;
            running[tap + 1] = running[tap]
                    + (Math.abs(distance) < RADIUS ? sinc(distance * cutoff) * sinc(distance / RADIUS) : 0);
        }
        double scale = Scaling.UNITY / running[Scaling.TAPS];
        int[] taps = new int[Scaling.TAPS];
        Arrays.setAll(taps, tap -> (int) (Math.round(running[tap + 1] * scale) - Math.round(running[tap] * scale)));
        return taps;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }
}
