package c55.model.soc;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.Rect;
import c55.regmap.wire.SensorControl;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * One frame as the sensor takes it.
 *
 * @param index from 0 at the start of its stream
 * @param controls each as it acts on this frame
 * @param gain that of the control and any other together
 * @param view where the whole scene lies, in the pixels of the frame before any flip
 * @param pixels what is sent, which is the source itself unless a control or the scene changes it
 * @param altered whether a control or the scene changes its pixels or its timing
 */
@API(status = INTERNAL)
public record SensorFrame(
        long index,
        Light light,
        Map<SensorControl, Integer> controls,
        double exposureSeconds,
        double gain,
        Rect view,
        FrameSource pixels,
        boolean altered) {
    public int get(SensorControl control) {
        return requireNonNull(controls.get(control));
    }
}
