package c55.regmap.route;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.TOP;

import c55.regmap.C55.FrBypassMode;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Stage;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which blocks a frame passes. The model, the checker and the vectors all ask here. Each answer reads only the fields
 * that decide it, since a trace may not show the others.
 *
 * @param capabilities the word in {@code isp_global_parameter_status}
 */
public record FrameRoute(ToIntFunction<Field> bank, int capabilities) {
    /** Where a pipe's pixels come from. */
    public enum Feed {
        OFF,
        PROCESSED,
        BYPASS
    }

    /** Whether pixels go past the test generator at all. */
    public boolean hasTrunk() {
        return bank.applyAsInt(TOP.ispProcessingFrBypassMode) != FrBypassMode.RGB_BYPASS || isSet(TOP.ispRawBypass);
    }

    /** Whether they go through the Bayer stages, which RGB input skips. */
    public boolean hasBayerPath() {
        return !isSet(TOP.ispRawBypass) && hasTrunk();
    }

    public Feed feed(Pipe pipe) {
        if (pipe == Pipe.FR) {
            return bank.applyAsInt(TOP.ispProcessingFrBypassMode) >= FrBypassMode.RAW_BYPASS || !hasTrunk()
                    ? Feed.BYPASS
                    : Feed.PROCESSED;
        }
        return has(ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe) && !isSet(TOP.ispDownscalePipeDisable) && hasTrunk()
                ? Feed.PROCESSED
                : Feed.OFF;
    }

    /** Whether a stage is switched on, fitted, and in the path of the input. */
    public boolean runs(Stage stage) {
        return stage.isSelected(bank)
                && isOn(stage.bypass, stage.enable)
                && stage.isFitted(capabilities)
                && switch (stage.reach()) {
                    case ALL -> true;
                    case BAYER_INPUT -> hasBayerPath();
                    case PROCESSED -> hasTrunk();
                };
    }

    /** Whether a pipe's stage is switched on, fitted, and not gone round. It is so even in a pipe that gets no frame. */
    public boolean runs(Pipe pipe, PipeStage stage) {
        return isOn(stage.bypass(pipe), stage.enable(pipe))
                && (stage != PipeStage.SCALER || has(pipe.scalerFitted()))
                && (pipe == Pipe.DS || feed(pipe) != Feed.BYPASS);
    }

    /** Whether one of the switches of a pipe's colour-space conversion has effect. */
    public boolean converts(Pipe pipe, Field enable) {
        return isSet(enable) && runs(pipe, PipeStage.CS_CONV);
    }

    public boolean has(Field fitted) {
        return fitted.extract(capabilities) != 0;
    }

    private boolean isOn(Field bypass, @Nullable Field enable) {
        return !isSet(bypass) && (enable == null || isSet(enable));
    }

    private boolean isSet(Field field) {
        return bank.applyAsInt(field) != 0;
    }
}
