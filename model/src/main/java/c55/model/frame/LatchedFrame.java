package c55.model.frame;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.TOP;

import c55.model.soc.SocProfile;
import c55.regmap.BayerOrder;
import c55.regmap.C55.FrBypassMode;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.regmap.Stage;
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
        SocProfile profile,
        VideoFrame video,
        Rect window,
        Size size,
        Rect area,
        List<PipePlan> pipes) {

    private static final Size ONE_PIXEL = new Size(1, 1);

    public static LatchedFrame of(
            long number, RegisterImage bank, RegisterImage shared, SocProfile profile, VideoFrame video, Rect window) {
        Size size = new Size(bank.get(TOP.activeWidth), bank.get(TOP.activeHeight)).clamp(ONE_PIXEL, Size.MAX);
        Rect area = Rect.of(size);
        boolean trunk = hasTrunk(bank);
        boolean bypass = bank.get(TOP.ispProcessingFrBypassMode) >= FrBypassMode.RAW_BYPASS || !trunk;
        boolean ds =
                trunk && profile.has(ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe) && !bank.isSet(TOP.ispDownscalePipeDisable);
        List<PipePlan> pipes = List.of(
                PipePlan.of(
                        Pipe.FR, bypass ? PipePlan.Route.BYPASS : PipePlan.Route.PROCESSED, bank, profile, size, area),
                PipePlan.of(Pipe.DS, ds ? PipePlan.Route.PROCESSED : PipePlan.Route.OFF, bank, profile, size, area));
        return new LatchedFrame(number, bank, shared, profile, video, window, size, area, pipes);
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

    /** Whether pixels go past the test generator at all. */
    public boolean hasTrunk() {
        return hasTrunk(bank);
    }

    /** Whether they go through the Bayer stages, which RGB input skips. */
    public boolean hasBayerPath() {
        return hasTrunk() && !bank.isSet(TOP.ispRawBypass);
    }

    public boolean runs(Stage stage) {
        boolean reached =
                stage == Stage.TEST_PATTERN || (stage.compareTo(Stage.CCM) >= 0 ? hasTrunk() : hasBayerPath());
        return reached && stage.isOn(bank) && stage.isFitted(profile.capabilities());
    }

    private static boolean hasTrunk(RegisterImage bank) {
        return bank.get(TOP.ispProcessingFrBypassMode) != FrBypassMode.RGB_BYPASS || bank.isSet(TOP.ispRawBypass);
    }
}
