package c55.model.isp.bayer;

import static c55.regmap.C55.CROSSBAR;
import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.RowSource;
import c55.model.soc.FrameSource;
import c55.regmap.Field;
import c55.regmap.Rect;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The window's pixels, routed by the crossbar. Whatever the active size has and the input lacks is black. */
public final class InputCrossbar implements RowSource {
    private static final List<Field> SELECTS =
            List.of(CROSSBAR.channel0Select, CROSSBAR.channel1Select, CROSSBAR.channel2Select);

    private int[][] sent = new int[3][0];
    private @Nullable LatchedFrame frame;
    private int planes;

    /** Whether the source's rows are already what is wanted, so that they need no copy. */
    private boolean direct;

    public void configure(LatchedFrame newFrame, int planeCount) {
        frame = newFrame;
        planes = planeCount;
        FrameSource pixels = newFrame.video().pixels();
        direct = pixels != null
                && planes == 1
                && newFrame.bank().get(SELECTS.get(0)) == 0
                && pixels.mode().size().width() == newFrame.width()
                && newFrame.window().width() == newFrame.width();
        if (pixels != null && sent[0].length < pixels.mode().size().width()) {
            sent = new int[3][pixels.mode().size().width()];
        }
    }

    @Override
    public void fill(int y, int[][] out) {
        LatchedFrame current = requireNonNull(frame);
        FrameSource pixels = current.video().pixels();
        Rect window = current.window();
        if (direct && pixels != null && y < window.height()) {
            pixels.readRow(current.video().index(), window.top() + y, out);
            return;
        }
        int channels = 0;
        if (pixels != null && y < window.height()) {
            channels = pixels.channels();
            pixels.readRow(current.video().index(), window.top() + y, sent);
        }
        for (int plane = 0; plane < planes; plane++) {
            int channel = current.bank().get(SELECTS.get(plane));
            int count = channel < channels ? Math.min(window.width(), current.width()) : 0;
            if (count > 0) {
                System.arraycopy(sent[channel], window.left(), out[plane], 0, count);
            }
            Arrays.fill(out[plane], count, current.width(), 0);
        }
    }
}
