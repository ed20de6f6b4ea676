package c55.regmap;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.RAW_FRONTEND;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;

import c55.regmap.C55.Irq;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stages that both pipes share, in the order that pixels meet them. Each has its bypass bit, its enable bit, the bit
 * that says whether it is fitted, its latency in lines, and the interrupt that follows its last line.
 */
@SuppressWarnings("ImmutableEnumChecker") // A Field holds only immutable lists.
public enum Stage {
    TEST_PATTERN(TOP.bypassVideoTestGen, VIDEO_TEST_GEN_CH0.testPatternOffOn, null, 0, 0),
    INPUT_FORMATTER(TOP.bypassInputFormatter, null, null, 0, Irq.LINEARIZATION_DONE),
    DECOMPANDER(TOP.bypassDecompander, null, null, 0, 0),
    FRAME_STITCH(TOP.bypassFrameStitch, null, ISP_GLOBAL_PARAMETER_STATUS.wdrFitted, 0, 0),
    DIGITAL_GAIN(TOP.bypassDigitalGain, null, null, 0, 0),
    FRONTEND_OFFSET(TOP.bypassFrontendSensorOffset, null, null, 0, 0),
    BLACK_LEVEL(TOP.bypassSensorOffsetPreShading, null, null, 0, 0),
    SQRT(TOP.bypassFeSqrt, null, null, 0, 0),
    DEFECT_CORRECTION(TOP.bypassRawFrontend, RAW_FRONTEND.dpEnable, null, 2, Irq.RAW_FRONTEND_DONE),
    SINTER(TOP.bypassSinter, C55.SINTER.enable, ISP_GLOBAL_PARAMETER_STATUS.sinterFitted, 4, 0),
    TEMPER(TOP.bypassTemper, C55.TEMPER.enable, ISP_GLOBAL_PARAMETER_STATUS.temperFitted, 0, Irq.NOISE_REDUCTION_DONE),
    SQUARE(TOP.bypassSquareBe, null, null, 0, 0),
    WHITE_BALANCE(TOP.bypassWhiteBalance, null, null, 0, 0),
    MESH_SHADING(TOP.bypassMeshShading, C55.MESH_SHADING.enable, null, 0, 0),
    IRIDIX_GAIN(TOP.bypassIridixGain, null, null, 0, 0),
    IRIDIX(TOP.bypassIridix, C55.IRIDIX.enable, null, 0, Irq.IRIDIX_DONE),
    DEMOSAIC(TOP.bypassDemosaicRgb, null, null, 3, Irq.BAYER2RGB_DONE),
    PURPLE_FRINGE(TOP.bypassPfCorrection, null, null, 1, 0),
    CCM(TOP.bypassCcm, C55.CCM.enable, null, 0, 0),
    CNR(TOP.bypassCnr, C55.CNR.enable, ISP_GLOBAL_PARAMETER_STATUS.cnrFitted, 2, 0);

    /** Which frames get as far as a stage. */
    public enum Reach {
        ALL,
        /** RGB input enters after these. */
        BAYER_INPUT,
        /** All that are not sent straight to the fr writer. */
        PROCESSED
    }

    public static final List<Stage> ALL = List.of(values());

    public final Field bypass;
    public final @Nullable Field enable;
    /** Lines that it holds back. No figure is public: each is the reach of our own filter. */
    public final int latencyLines;

    /** The interrupt that follows its last line, or 0. */
    public final int doneIrq;

    private final @Nullable Field fitted;

    Stage(Field bypass, @Nullable Field enable, @Nullable Field fitted, int latencyLines, int doneIrq) {
        this.latencyLines = latencyLines;
        this.doneIrq = doneIrq;
        this.bypass = bypass;
        this.enable = enable;
        this.fitted = fitted;
    }

    public Reach reach() {
        return this == TEST_PATTERN ? Reach.ALL : compareTo(CCM) < 0 ? Reach.BAYER_INPUT : Reach.PROCESSED;
    }

    /** Whether it sends on 12-bit RGB, and not a 20-bit mosaic. */
    public boolean givesRgb() {
        return compareTo(DEMOSAIC) >= 0;
    }

    /** Whether a bank asks for this stage. */
    public boolean isOn(RegisterImage bank) {
        return isSelected(bank::get) && !bank.isSet(bypass) && (enable == null || bank.isSet(enable));
    }

    /** Whether it is one of the alternatives that {@code top.linear_data_src} chooses between. */
    public boolean isLinearSource() {
        return this == DECOMPANDER || this == FRAME_STITCH;
    }

    /** False only for an alternative that a bank has not chosen. */
    public boolean isSelected(ToIntFunction<Field> bank) {
        return !isLinearSource()
                || bank.applyAsInt(TOP.linearDataSrc)
                        == (this == DECOMPANDER ? C55.LinearDataSrc.DECOMPANDER : C55.LinearDataSrc.FRAME_STITCH);
    }

    /** Whether a chip with this word in {@code isp_global_parameter_status} has the stage. */
    public boolean isFitted(int capabilities) {
        if (this == IRIDIX) {
            return ISP_GLOBAL_PARAMETER_STATUS.iridixLtmFitted.extract(capabilities) != 0
                    || ISP_GLOBAL_PARAMETER_STATUS.iridixGtmFitted.extract(capabilities) != 0;
        }
        return fitted == null || fitted.extract(capabilities) != 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
