package c55.regmap.wire;

import java.util.List;
import java.util.Optional;

/** What software can set on a camera, under V4L2's names and numbers. */
public enum SensorControl {
    /** In lines. */
    EXPOSURE(0x00980911, "Exposure", 2),
    HFLIP(0x00980914, "Horizontal Flip", 1),
    VFLIP(0x00980915, "Vertical Flip", 1),
    /** The lens, in hundredths of a dioptre: 0 is infinity, and 100 is a metre. */
    FOCUS_ABSOLUTE(0x009a090a, "Focus, Absolute", 1),
    /** In lines. */
    VBLANK(0x009e0901, "Vertical Blanking", 2),
    /** In pixel clocks. */
    HBLANK(0x009e0902, "Horizontal Blanking", 2),
    /** In steps of 0.3 dB, so that 20 steps double the signal. */
    ANALOGUE_GAIN(0x009e0903, "Analogue Gain", 2);

    /** The values that a control takes, and where it starts. */
    public record Range(int min, int max, int initial) {
        public int clamp(long value) {
            return (int) Math.max(min, Math.min(value, max));
        }
    }

    public static final List<SensorControl> ALL = List.of(values());
    public static final double DECIBELS_PER_GAIN_STEP = 0.3;
    public static final double DIOPTRES_PER_FOCUS_STEP = 0.01;

    private final int id;
    private final String title;
    private final int delayFrames;

    SensorControl(int id, String title, int delayFrames) {
        this.id = id;
        this.title = title;
        this.delayFrames = delayFrames;
    }

    public static Optional<SensorControl> withId(int id) {
        return ALL.stream().filter(control -> control.id == id).findFirst();
    }

    /** What a value of {@link #ANALOGUE_GAIN} multiplies the signal by. */
    public static double gainOf(int steps) {
        return StrictMath.pow(10, steps * DECIBELS_PER_GAIN_STEP / 20);
    }

    /** Its {@code V4L2_CID_}. */
    public int id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** A value that is written during frame N shows in frame N plus this. */
    public int delayFrames() {
        return delayFrames;
    }
}
