package c55.linux;

import java.util.Locale;

/** The sensors that the board can have. */
public enum SensorKind {
    /** Our own, which takes any size and Bayer order that its source has. */
    GENERIC,
    /** A Sony IMX415 on I²C, under Linux's own driver. */
    IMX415;

    /** At which the ISP, taking one pixel a cycle, keeps up with the IMX415. */
    public static final long IMX415_CLOCK_HZ = 400_000_000;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
