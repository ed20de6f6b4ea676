package c55.regmap.wire;

import c55.regmap.BayerOrder;
import c55.regmap.Size;
import org.jspecify.annotations.Nullable;

/** A camera's control bus. Its pixels go to the ISP, never to software. */
public interface Sensor {
    /**
     * What a sensor sends.
     *
     * @param order null for RGB
     */
    record Mode(Size size, @Nullable BayerOrder order, int bits) {}

    /** The supported mode nearest to the one asked for. */
    Mode nearest(Mode wanted);

    /** The mode after power-on. */
    Mode defaultMode();

    void start(Mode mode);

    /** The frame in progress is completed. */
    void stop();

    /** Sets a control. While frames are being sent, it shows after {@link SensorControl#delayFrames}. A sensor may have none. */
    default void set(SensorControl control, int value) {}

    /** Pixels a second, blanking included, or 0 if that is not known. */
    default long pixelRate() {
        return 0;
    }
}
