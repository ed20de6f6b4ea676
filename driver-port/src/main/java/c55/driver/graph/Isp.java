package c55.driver.graph;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.Quirk;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** {@code mali-c55 isp}: the input crop, and the fork into processed and raw data. It stands for {@code
 * mali_c55_isp_set_fmt}, {@code mali_c55_isp_set_selection}, {@code mali_c55_isp_init_controls} and {@code
 * mali_c55_isp_queue_event_sof}. */
public final class Isp extends Subdev {
    public static final int SINK = 0;
    public static final int PROCESSED = 1;
    public static final int BYPASS = 2;
    public static final int STATS = 3;
    public static final int PARAMS = 4;

    private static final PadFormat METADATA = new PadFormat(BusCode.METADATA_FIXED, new Size(0, 0));

    /** {@code V4L2_EVENT_FRAME_SYNC}. */
    public record FrameSync(long sequence, long timestampNanos) {}

    private final List<Control> controls;
    private final Set<Quirk> quirks;
    private final List<Consumer<FrameSync>> subscribers = new ArrayList<>();

    Isp(int capabilities, Set<Quirk> quirks) {
        super("mali-c55 isp", "ioooi", DEFAULT_BAYER, DEFAULT_RGB, DEFAULT_BAYER, METADATA, METADATA);
        this.quirks = quirks;
        int known = ISP_GLOBAL_PARAMETER_STATUS.fields().stream()
                .filter(field -> field.width() == 1)
                .mapToInt(field -> field.insert(0, 1))
                .sum();
        Control.Range fitted = new Control.Range(0, known, capabilities & known);
        controls = List.of(
                new Control(Control.MALI_C55_CAPABILITIES, "Mali-C55 ISP Capabilities", List.of(), () -> fitted, null));
    }

    /** The subscriber is called from the interrupt handler, so it must not call the driver. */
    public void subscribe(Consumer<FrameSync> subscriber) {
        subscribers.add(subscriber);
    }

    /** For the driver. */
    @API(status = INTERNAL)
    public void announce(FrameSync event) {
        subscribers.forEach(subscriber -> subscriber.accept(event));
    }

    @Override
    public List<Control> controls() {
        return controls;
    }

    @Override
    public boolean hasSelection(int pad, Target target) {
        return pad == SINK && target == Target.CROP;
    }

    @Override
    void applyFormat(State state, int pad, PadFormat wanted) {
        if (pad == SINK) {
            state.formats[SINK] = new PadFormat(
                    wanted.code().orFirstOf(BusCode.ISP_INPUTS), wanted.size().clamp(Size.MIN, Size.MAX));
            crop(state, Rect.of(state.formats[SINK].size()));
        }
    }

    /** The corner is made even, so that the crop keeps the Bayer order. */
    @Override
    void applySelection(Which which, Target target, Rect wanted) {
        if (!changesLive) {
            requireIdle(which, "crop");
        }
        Size frame = format(which, SINK).size();
        if (quirks.contains(Quirk.ISP_CROP_UNCHECKED)) {
            State state = state(which);
            state.crop = UncheckedCrop.of(wanted, frame, frame, Size.MIN);
            state.formats[PROCESSED] = DEFAULT_RGB.withSize(state.crop.size());
            return;
        }
        Rect fitted = wanted.fitted(frame, Size.MIN, frame);
        crop(state(which), new Rect(fitted.left() & ~1, fitted.top() & ~1, fitted.width(), fitted.height()));
    }

    /** The input window comes before the fork, so the raw data is cropped too. */
    private static void crop(State state, Rect crop) {
        state.crop = crop;
        state.formats[PROCESSED] = DEFAULT_RGB.withSize(crop.size());
        state.formats[BYPASS] = state.formats[SINK].withSize(crop.size());
    }
}
