package c55.driver.params;

import static c55.regmap.C55.CCM;
import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.DS1_GAMMA_RGB;
import static c55.regmap.C55.FR_GAMMA_RGB;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.SINTER;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.WHITE_BALANCE;
import static c55.regmap.C55.WHITE_BALANCE_AEXP;

import c55.driver.v4l2.Quirk;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.Stage;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The settings that each stream starts from: what needs tuning is off until a params buffer configures it. It stands
 * for {@code mali_c55_params_init_isp_config}, and in 6.19 for {@code mali_c55_init_context}. */
public final class KnownState {
    private KnownState() {}

    /** Names every field that some params block sets. */
    public static void forEachParamsField(FieldSink sink) {
        for (BlockType type : BlockType.ALL) {
            ParamsBlock block = new ParamsBlock(
                    type,
                    new ParamsBuilder()
                            .add(type, ParamsBlock.ENABLE, type.struct().sizeBytes()));
            ParamsTranslation.translate(block, Quirk.DOCUMENTED, sink);
        }
    }

    public static void apply(RegisterImage shadow, Set<Quirk> quirks) {
        if (quirks.contains(Quirk.SETTINGS_PARTLY_RESET)) {
            shadow.set(DIGITAL_GAIN.gain, DIGITAL_GAIN.gain.reset());
            Stream.of(WHITE_BALANCE, WHITE_BALANCE_AEXP)
                    .flatMap(gains -> gains.fields().stream())
                    .forEach(gain -> shadow.set(gain, gain.reset()));
        } else {
            forEachParamsField((field, index, value, member, memberIndex) -> shadow.set(field, index, field.reset()));
        }
        if (quirks.contains(Quirk.METERS_OFF_AT_START)) {
            List.of(TOP.awbDisable, TOP.aexpHistDisable, TOP.ihistDisable)
                    .forEach(disable -> shadow.set(disable, true));
        }
        for (Stage stage : List.of(Stage.SQRT, Stage.SQUARE, Stage.TEMPER, Stage.CNR)) {
            shadow.set(stage.bypass, true);
        }
        shadow.set(Stage.BLACK_LEVEL.bypass, !quirks.contains(Quirk.BLACK_LEVEL_LEFT_ON));
        for (Stage stage : List.of(Stage.IRIDIX, Stage.PURPLE_FRINGE)) {
            shadow.set(stage.bypass, !quirks.contains(Quirk.IRIDIX_LEFT_ON));
        }
        for (Field enable : List.of(
                TEMPER_DMA.frameReadOnDma,
                TEMPER_DMA.frameWriteOnDma,
                SINTER.enable,
                MESH_SHADING.enable,
                FR_GAMMA_RGB.enable,
                DS1_GAMMA_RGB.enable,
                CCM.enable)) {
            shadow.set(enable, false);
        }
    }
}
