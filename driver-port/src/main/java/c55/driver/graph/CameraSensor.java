package c55.driver.graph;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PadFormat;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.SensorControl;
import c55.regmap.wire.SensorLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The camera, under the name that the admin guide's example board gives it. It takes the modes that its source has. It stands for
 * the sensor's own driver. */
public final class CameraSensor extends Subdev {
    private final Sensor sensor;
    private final List<Control> controls = new ArrayList<>();
    private int vblankLines;

    CameraSensor(Sensor sensor) {
        super("imx415 1-001a", "o", formatOf(sensor.defaultMode()));
        this.sensor = sensor;
        vblankLines = SensorLimits.initial(SensorControl.VBLANK, format(0).size());
        for (SensorControl control : SensorControl.ALL) {
            controls.add(new Control(
                    control.id(), control.title(), List.of(), () -> rangeOf(control), () -> changed(control)));
        }
        controls.add(Control.constant(Control.PIXEL_RATE, "Pixel Rate", sensor.pixelRate()));
    }

    @Override
    public List<Control> controls() {
        return Collections.unmodifiableList(controls);
    }

    public Control control(SensorControl control) {
        return control(control.id());
    }

    public Sensor.Mode mode() {
        return modeOf(format(0));
    }

    @Override
    void applyFormat(State state, int pad, PadFormat wanted) {

        PadFormat asked = new PadFormat(
                wanted.code().isFromCamera() ? wanted.code() : state.formats[0].code(),
                wanted.size().clamp(Size.MIN, Size.MAX));
        Size before = state.formats[0].size();
        state.formats[0] = formatOf(sensor.nearest(modeOf(asked)));
        if (state == active && !before.equals(state.formats[0].size())) {
            Stream.of(SensorControl.VBLANK, SensorControl.HBLANK, SensorControl.EXPOSURE)
                    .map(this::control)
                    .forEach(control -> control.adjust(control.range().initial()));
        }
    }

    private Control.Range rangeOf(SensorControl control) {
        SensorControl.Range range = SensorLimits.of(control, format(0).size(), vblankLines);
        return new Control.Range(range.min(), range.max(), range.initial());
    }

    /** A shorter frame may cut the exposure short. */
    private void changed(SensorControl control) {
        int value = (int) control(control).value();
        sensor.set(control, value);
        if (control == SensorControl.VBLANK) {
            vblankLines = value;
            control(SensorControl.EXPOSURE)
                    .adjust(control(SensorControl.EXPOSURE).value());
        }
    }

    private static PadFormat formatOf(Sensor.Mode mode) {
        return new PadFormat(BusCode.of(mode.order(), mode.bits()), mode.size());
    }

    private static Sensor.Mode modeOf(PadFormat format) {
        return new Sensor.Mode(
                format.size(), format.code().order(), format.code().bits());
    }
}
