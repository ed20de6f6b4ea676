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
}
