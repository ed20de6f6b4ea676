package c55.testbench.auto;

import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;

/** One part of the automatic loop. Each looks at a frame's statistics in turn, and then adds its parameter blocks. */
interface Algorithm {
    /**
     * Returns what later frames should be taken with.
     *
     * @param used what this frame was taken with
     * @param wanted the newest choice, with what the algorithms before this one have just changed
     */
    default Settings process(StatsBuffer stats, Settings used, Settings wanted) {
        return wanted;
    }

    /** Settings stay in the chip, so what never changes is sent only {@code first}. */
    default void prepare(Settings settings, boolean first, ParamsBuilder params) {}

    static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(value, most));
    }

    /** The chip's gains and ratios have 8 bits of fraction, and most have 4 above them. */
    static int q8(double value) {
        return (int) Math.round(256 * Math.min(value, Settings.MOST_GAIN));
    }
}
