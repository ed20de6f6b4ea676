package c55.regmap;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static c55.regmap.C55.RAW_FRONTEND;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The stages that both pipes share, in the order that pixels meet them, each with the bits that switch it. */
@SuppressWarnings("ImmutableEnumChecker") // A Field holds only immutable lists.
public enum Stage {
    TEST_PATTERN(TOP.bypassVideoTestGen, VIDEO_TEST_GEN_CH0.testPatternOffOn, null),
    INPUT_FORMATTER(TOP.bypassInputFormatter, null, null),
    DIGITAL_GAIN(TOP.bypassDigitalGain, null, null),
    FRONTEND_OFFSET(TOP.bypassFrontendSensorOffset, null, null),
    BLACK_LEVEL(TOP.bypassSensorOffsetPreShading, null, null),
    SQRT(TOP.bypassFeSqrt, null, null),
    DEFECT_CORRECTION(TOP.bypassRawFrontend, RAW_FRONTEND.dpEnable, null),
    SINTER(TOP.bypassSinter, C55.SINTER.enable, ISP_GLOBAL_PARAMETER_STATUS.sinterFitted),
    TEMPER(TOP.bypassTemper, C55.TEMPER.enable, ISP_GLOBAL_PARAMETER_STATUS.temperFitted),
    SQUARE(TOP.bypassSquareBe, null, null),
    WHITE_BALANCE(TOP.bypassWhiteBalance, null, null),
    MESH_SHADING(TOP.bypassMeshShading, C55.MESH_SHADING.enable, null),
    IRIDIX_GAIN(TOP.bypassIridixGain, null, null),
    IRIDIX(TOP.bypassIridix, C55.IRIDIX.enable, null),
    DEMOSAIC(TOP.bypassDemosaicRgb, null, null),
    PURPLE_FRINGE(TOP.bypassPfCorrection, null, null),
    CCM(TOP.bypassCcm, C55.CCM.enable, null),
    CNR(TOP.bypassCnr, C55.CNR.enable, ISP_GLOBAL_PARAMETER_STATUS.cnrFitted);

    public static final List<Stage> ALL = List.of(values());

    public final Field bypass;
    public final @Nullable Field enable;
    private final @Nullable Field fitted;

    Stage(Field bypass, @Nullable Field enable, @Nullable Field fitted) {
        this.bypass = bypass;
        this.enable = enable;
        this.fitted = fitted;
    }

    /** Whether a bank asks for this stage. */
    public boolean isOn(RegisterImage bank) {
        return !bank.isSet(bypass) && (enable == null || bank.isSet(enable));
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
