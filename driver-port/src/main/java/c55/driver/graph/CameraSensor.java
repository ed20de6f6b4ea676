package c55.driver.graph;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PadFormat;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;

/** The camera, under the name that the admin guide's example board gives it. It takes the modes that its source has. It stands for
 * the sensor's own driver. */
public final class CameraSensor extends Subdev {
    private final Sensor sensor;

    CameraSensor(Sensor sensor) {
        super("imx415 1-001a", "o", formatOf(sensor.defaultMode()));
        this.sensor = sensor;
    }

    public Sensor.Mode mode() {
        return modeOf(format(0));
    }

    @Override
    void applyFormat(State state, int pad, PadFormat wanted) {

        PadFormat asked = new PadFormat(
                wanted.code().isFromCamera() ? wanted.code() : state.formats[0].code(),
                wanted.size().clamp(Size.MIN, Size.MAX));
        state.formats[0] = formatOf(sensor.nearest(modeOf(asked)));
    }

    private static PadFormat formatOf(Sensor.Mode mode) {
        return new PadFormat(BusCode.of(mode.order(), mode.bits()), mode.size());
    }

    private static Sensor.Mode modeOf(PadFormat format) {
        return new Sensor.Mode(
                format.size(), format.code().order(), format.code().bits());
    }
}
