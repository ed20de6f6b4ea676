package c55.vectors.set;

import java.util.SortedMap;

/**
 * Everything that a generated vector is made from.
 *
 * @param seed gives the input's noise and the tables' contents
 * @param knobs those that differ from their usual values
 */
public record Stimulus(String block, boolean statedOnly, long seed, int input, SortedMap<String, Integer> knobs) {
    /** The knob that says which generator made it. The first did not say. */
    public static final String GENERATOR = "generator";

    /** The input of a vector whose frames are its user's. */
    public static final int OWN_FRAMES = -1;

    public int generator() {
        return knobs.getOrDefault(GENERATOR, 1);
    }

    /** The knob that replaces one sample of the input. */
    public static String sample(long frame, int plane, int x, int y) {
        return "sample[" + frame + "," + plane + "," + x + "," + y + "]";
    }
}
