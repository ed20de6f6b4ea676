package c55.regmap.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.Blanking;
import c55.regmap.Size;
import org.apiguardian.api.API;

/** The ranges of the simulated sensor's controls, which its drivers know as a real driver knows its data sheet. */
@API(status = INTERNAL)
public final class SensorLimits {
    private static final int LEAST_EXPOSURE_LINES = 4;

    /** A frame is at least this many lines longer than its exposure. */
    private static final int EXPOSURE_MARGIN_LINES = 8;

    private static final int MOST_BLANKING = 0xffff;
    private static final int MOST_GAIN_STEPS = 100;
    private static final int MOST_FOCUS_STEPS = 1023;

    private SensorLimits() {}

    /** Only the exposure's range depends on the blanking. It starts at a quarter of the usual frame. */
    public static SensorControl.Range of(SensorControl control, Size size, int vblankLines) {
        int usualVblank = Blanking.sensorVblankLines(size.width());
        return switch (control) {
            case EXPOSURE ->
                new SensorControl.Range(
                        LEAST_EXPOSURE_LINES,
                        size.height() + vblankLines - EXPOSURE_MARGIN_LINES,
                        Math.max(LEAST_EXPOSURE_LINES, (size.height() + usualVblank) / 4));
            case HFLIP, VFLIP -> new SensorControl.Range(0, 1, 0);
            case FOCUS_ABSOLUTE -> new SensorControl.Range(0, MOST_FOCUS_STEPS, 0);
            case VBLANK -> new SensorControl.Range(usualVblank, MOST_BLANKING, usualVblank);
            case HBLANK ->
                new SensorControl.Range(Blanking.SENSOR_HBLANK_CYCLES, MOST_BLANKING, Blanking.SENSOR_HBLANK_CYCLES);
            case ANALOGUE_GAIN -> new SensorControl.Range(0, MOST_GAIN_STEPS, 0);
        };
    }

    public static int initial(SensorControl control, Size size) {
        return of(control, size, 0).initial();
    }
}
