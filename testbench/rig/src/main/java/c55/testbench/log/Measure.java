package c55.testbench.log;

import java.util.Locale;

/** The numbers that are noted for each frame. */
public enum Measure {
    LUX,
    KELVIN,
    /** One over the subject's distance in metres. */
    SUBJECT_DIOPTRES,
    LENS_DIOPTRES,
    EXPOSURE_LINES,
    EXPOSURE_MS,
    ANALOGUE_GAIN,
    DIGITAL_GAIN,
    /** White balance, relative to green. */
    RED_GAIN,
    BLUE_GAIN,
    /** The mean of the picture's red, green and blue as they lie in its buffer, from 0 to 1. */
    MEAN_LEVEL,
    /** How far R/G or B/G is from 1, in the scene's grey parts or else in the whole picture. */
    GREY_ERROR;

    /** As {@code run.json} has it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
