package c55.model.isp.frame;

import static c55.regmap.C55.TOP;

import c55.model.device.VideoFrame;
import c55.regmap.BayerOrder;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.regmap.Stage;
import c55.regmap.route.FrameRoute;
import java.util.List;

/**
 * A frame's settings, as they stood at its first pixel.
 *
 * @param shared the global registers and coefficient memories
 * @param window the part of the source's frame that passed the input port
 * @param size the active size; the pipeline pads or cuts the input to it
 * @param area all of that size
 */
public record LatchedFrame(
        long number,
        RegisterImage bank,
        RegisterImage shared,
        FrameRoute route,
        VideoFrame video,
        Rect window,
        Size size,
        Rect area,
        List<PipePlan> pipes) {

    private static final Size ONE_PIXEL = new Size(1, 1);

    public static LatchedFrame of(
            long number, RegisterImage bank, RegisterImage shared, FrameRoute route, VideoFrame video, Rect window) {
        Size size = new Size(bank.get(TOP.activeWidth), bank.get(TOP.activeHeight)).clamp(ONE_PIXEL, Size.MAX);
        Rect area = Rect.of(size);
        List<PipePlan> pipes =
                List.of(PipePlan.of(Pipe.FR, route, bank, size, area), PipePlan.of(Pipe.DS, route, bank, size, area));
        return new LatchedFrame(number, bank, shared, route, video, window, size, area, pipes);
    }

    public int width() {
        return size.width();
    }

    public BayerOrder order() {
        return BayerOrder.of(bank.get(TOP.rggbStart));
    }

    public PipePlan pipe(Pipe pipe) {
        return pipes.get(pipe.ordinal());
    }

    public boolean runs(Stage stage) {
        return route.runs(stage);
    }
}
