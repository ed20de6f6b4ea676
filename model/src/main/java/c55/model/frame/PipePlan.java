package c55.model.frame;

import c55.model.soc.SocProfile;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Scaling;
import c55.regmap.Size;

/**
 * One pipe's geometry for a frame.
 *
 * @param crop the part of the frame that the pipe takes
 * @param size what it sends to its writers
 * @param lookaheadRows output rows below its own that a row's sharpening and chroma filter need
 */
public record PipePlan(
        Pipe pipe,
        Route route,
        Rect crop,
        boolean scaled,
        int verticalStep,
        Size size,
        int lookaheadRows,
        boolean halvesChromaRows) {

    /** Where a pipe's pixels come from. */
    public enum Route {
        OFF,
        PROCESSED,
        BYPASS
    }

    static PipePlan of(Pipe pipe, Route route, RegisterImage bank, SocProfile profile, Size frame, Rect area) {
        Rect crop = area;
        if (route != Route.PROCESSED) {
            return new PipePlan(pipe, route, crop, false, 0, frame, 0, false);
        }
        if (!bank.isSet(pipe.bypassCrop()) && bank.isSet(pipe.crop.enableCrop)) {
            crop = new Rect(
                            bank.get(pipe.crop.startX),
                            bank.get(pipe.crop.startY),
                            bank.get(pipe.crop.sizeX),
                            bank.get(pipe.crop.sizeY))
                    .within(frame);
        }
        boolean scaled = profile.has(pipe.scalerFitted()) && !bank.isSet(pipe.bypassScaler());
        Size size = scaled
                ? new Size(bank.get(pipe.scaler.owidth), bank.get(pipe.scaler.oheight)).clamp(new Size(0, 0), Size.MAX)
                : crop.size();
        if (crop.isEmpty() || size.width() == 0 || size.height() == 0) {
            return of(pipe, Route.OFF, bank, profile, frame, area);
        }
        boolean halves = !bank.isSet(pipe.bypassCsConv()) && bank.isSet(pipe.csConv.enableVerticalDownsample);
        int lookahead = (sharpens(pipe, bank) ? 1 : 0) + (halves ? 1 : 0);
        return new PipePlan(pipe, route, crop, scaled, bank.get(pipe.scaler.vfiltTinc), size, lookahead, halves);
    }

    public static boolean sharpens(Pipe pipe, RegisterImage bank) {
        return !bank.isSet(pipe.bypassSharpen()) && bank.isSet(pipe.sharpen.enable);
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
