package c55.driver.graph;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PadFormat;
import c55.regmap.Size;

/** A block between a source and the ISP, which widens samples to 20 bits: the CSI-2 receiver, or the memory input. As
 * the latter it stands for {@code rzv2h_ivc_set_fmt}. */
public final class Receiver extends Subdev {
    public static final int SINK = 0;
    public static final int SOURCE = 1;

    private final Size largest;
    private final BusCode fallback;

    Receiver(String name, PadFormat sink, Size largest, BusCode fallback) {
        super(name, "io", sink, widened(sink));
        this.fallback = fallback;
        this.largest = largest;
    }

    @Override
    void applyFormat(State state, int pad, PadFormat wanted) {
        if (pad == SINK) {

            state.formats[SINK] = new PadFormat(
                    takes(wanted.code()) ? wanted.code() : fallback,
                    wanted.size().clamp(Size.MIN, largest));
            state.formats[SOURCE] = widened(state.formats[SINK]);
        }
    }

    /** The memory input fetches only mosaics. */
    private boolean takes(BusCode code) {
        return largest.equals(Size.MAX_FROM_MEMORY) ? code.order() != null : code.isFromCamera();
    }

    private static PadFormat widened(PadFormat sink) {
        return sink.withCode(
                BusCode.of(sink.code().order(), DEFAULT_BAYER.code().bits()));
    }
}
