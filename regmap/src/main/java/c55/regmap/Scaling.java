package c55.regmap;

/**
 * The scaler's number formats. A coefficient memory holds sets of phases of signed bytes.
 *
 * <p>Phase 0 is centred half a pixel before the pixel at the integer position. The vertical memory lists taps from the
 * top down, and the horizontal one from right to left: both follow from the tables that Linux loads.
 */
public final class Scaling {
    public static final int STEP_FRACTION_BITS = 20;
    public static final int MAX_RATIO = 8;
    public static final int SETS = 8;
    public static final int PHASES = 32;
    public static final int TAPS = 8;
    public static final int WORDS_PER_SET = PHASES * TAPS / 4;

    /** What the taps of one phase add up to. */
    public static final int UNITY = 64;

    private Scaling() {}

    /** Input pixels for each output pixel, Q4.20. */
    public static int step(int in, int out) {
        return (int) (((long) in << STEP_FRACTION_BITS) / out);
    }

    /** How far from the integer position the pixel under a tap lies. */
    public static int tapOffset(int tap, boolean horizontal) {
        return horizontal ? 3 - tap : tap - 3;
    }

    /** The index of the word that holds a tap. */
    public static int wordOf(int set, int phase, int tap) {
        return set * WORDS_PER_SET + (phase * TAPS + tap) / 4;
    }

    public static int tap(RegisterImage registers, Field memory, int set, int phase, int tap) {
        return (byte) (registers.get(memory, wordOf(set, phase, tap)) >> (8 * (tap % 4)));
    }
}
