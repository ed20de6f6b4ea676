package c55.model.soc;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Locale;
import org.apiguardian.api.API;

/** What a real sensor's registers decide about the simulated one, beyond V4L2's controls. */
@API(status = INTERNAL)
public enum SensorSetting {
    /** As a share of full scale. */
    BLACK,
    /** A factor on top of the gain control. It shows in the next frame. */
    GAIN,
    /** The exposure that gives the source's own samples, whatever the mode. */
    OWN_EXPOSURE_CYCLES,
    LANES,
    /** The source fills the array. These five take hold at a start. */
    ARRAY_WIDTH,
    ARRAY_HEIGHT,
    LEFT,
    TOP,
    BINNING;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
