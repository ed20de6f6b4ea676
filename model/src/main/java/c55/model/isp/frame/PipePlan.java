package c55.model.isp.frame;

import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Scaling;
import c55.regmap.Size;
import c55.regmap.route.FrameRoute;
import c55.regmap.route.PipeStage;

/**
 * One pipe's geometry for a frame.
 *
 * @param crop the part of the frame that the pipe takes
 * @param size what it sends to its writers
 * @param lookaheadRows output rows below its own that a row's sharpening and chroma filter need
 */
public record PipePlan(
        Pipe pipe,
        FrameRoute.Feed feed,
        Rect crop,
        boolean scaled,
        int verticalStep,
        Size size,
        int lookaheadRows,
        boolean halvesChromaRows) {

    static PipePlan of(Pipe pipe, FrameRoute route, RegisterImage bank, Size frame, Rect area) {
        Rect crop = area;
        FrameRoute.Feed feed = route.feed(pipe);
        if (feed != FrameRoute.Feed.PROCESSED) {
            return new PipePlan(pipe, feed, crop, false, 0, frame, 0, false);
        }
        if (route.runs(pipe, PipeStage.CROP)) {
            crop = new Rect(
                            bank.get(pipe.crop.startX),
                            bank.get(pipe.crop.startY),
                            bank.get(pipe.crop.sizeX),
                            bank.get(pipe.crop.sizeY))
                    .within(frame);
        }
        boolean scaled = route.runs(pipe, PipeStage.SCALER);
        Size size = scaled
                ? new Size(bank.get(pipe.scaler.owidth), bank.get(pipe.scaler.oheight)).clamp(new Size(0, 0), Size.MAX)
                : crop.size();
        if (crop.isEmpty() || size.width() == 0 || size.height() == 0) {
            return new PipePlan(pipe, FrameRoute.Feed.OFF, area, false, 0, frame, 0, false);
        }
        boolean halves = route.converts(pipe, pipe.csConv.enableVerticalDownsample);
        int lookahead = (route.runs(pipe, PipeStage.SHARPEN) ? PipeStage.SHARPEN.latencyLines : 0) + (halves ? 1 : 0);
        return new PipePlan(pipe, feed, crop, scaled, bank.get(pipe.scaler.vfiltTinc), size, lookahead, halves);
    }

    /** Where an output pixel's centre lies in the input, half a pixel on, in Q20. */
    public static long position(int index, int step) {
        return (long) index * step + step / 2;
    }

    /** The last row of the frame that an output row needs. It never falls as the output row rises. */
    public int lastInputRow(int outputRow) {
        long row = Math.min(outputRow + lookaheadRows, size.height() - 1);
        if (scaled) {
            row = (position((int) row, verticalStep) >> Scaling.STEP_FRACTION_BITS)
                    + Scaling.tapOffset(Scaling.TAPS - 1, false);
        }
        return crop.top() + (int) Math.min(row, crop.height() - 1);
    }
}
