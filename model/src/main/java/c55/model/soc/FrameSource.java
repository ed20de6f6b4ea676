package c55.model.soc;

import c55.regmap.wire.Sensor;

/** The pictures that a sensor sends. */
public interface FrameSource {
    /** Bits in a sample on the ISP's input. A sensor's own bits are the top ones. */
    int SAMPLE_BITS = 20;

    Sensor.Mode mode();

    /** The same pictures in the nearest mode that this source has. Most have one. */
    default FrameSource inMode(Sensor.Mode wanted) {
        return this;
    }

    /**
     * Fills plane 0, or for RGB all three, with a row of 20-bit samples. Several threads call this at once, in any
     * order, and the same arguments must give the same samples.
     */
    void readRow(long frame, int y, int[][] planes);

    /** How many planes {@link #readRow} fills. A Bayer source with two exposures has the long one first. */
    default int channels() {
        return mode().order() == null ? 3 : 1;
    }

    default SensorTraits traits() {
        return SensorTraits.UNKNOWN;
    }

    /** As {@link #readRow}, without the noise and shading that {@link #traits} gives, where they can be left out. */
    default void readCleanRow(long frame, int y, int[][] planes) {
        readRow(frame, y, planes);
    }
}
