package c55.driver.params;

import static c55.regmap.C55.FR_GAMMA_RGB;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.WHITE_BALANCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.v4l2.Quirk;
import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.Stage;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StructView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParamsTest {
    private static List<String> writes(byte[] payload) {
        List<String> writes = new ArrayList<>();
        ParamsParser.parse(Span.of(payload))
                .forEach(block -> ParamsTranslation.translate(
                        block,
                        Quirk.DOCUMENTED,
                        (field, index, value, member, element) ->
                                writes.add(field.nameAt(index) + "=" + (value & field.valueMask()))));
        return writes;
    }

    /** The bytes that the uAPI document's C example leaves. It assigns gain00 four times, so the other gains stay 0. */
    @Test
    void theDocumentsExampleSetsTheGainsOffsetsAndTheirMean() {
        byte[] payload = HexFormat.of()
                .parseHex("0100000028000000" + "06000200100000000001000000000000" + "0000020018000000"
                        + "00c80000".repeat(4));
        assertThat(writes(payload))
                .containsExactly(
                        "white_balance.gain_00=256",
                        "white_balance.gain_01=0",
                        "white_balance.gain_10=0",
                        "white_balance.gain_11=0",
                        "sensor_offset_pre_shading.offset_00=51200",
                        "sensor_offset_pre_shading.offset_01=51200",
                        "sensor_offset_pre_shading.offset_10=51200",
                        "sensor_offset_pre_shading.offset_11=51200",
                        "digital_gain.offset=51200",
                        "top.bypass_sensor_offset_pre_shading=0");
    }

    @ParameterizedTest
    @CsvSource({
        "SENSOR_OFFS, top.bypass_sensor_offset_pre_shading=1",
        "AEXP_HIST, top.aexp_hist_disable=1",
        "AEXP_IHIST, top.ihist_disable=1",
        "AEXP_HIST_WEIGHTS, ''",
        "AEXP_IHIST_WEIGHTS, ''",
        "DIGITAL_GAIN, digital_gain.gain=256",
        "AWB_GAINS, white_balance.gain_00=256 white_balance.gain_01=256 white_balance.gain_10=256 white_balance.gain_11=256",
        "AWB_GAINS_AEXP, white_balance_aexp.gain_00=256 white_balance_aexp.gain_01=256 white_balance_aexp.gain_10=256 white_balance_aexp.gain_11=256",
        "AWB_CONFIG, top.awb_disable=1",
        "MESH_SHADING_CONFIG, mesh_shading.enable=0",
        "MESH_SHADING_SELECTION, ''",
        "CCM, ccm.enable=0",
        "GAMMA_FR, fr_gamma_rgb.enable=0",
        "GAMMA_DS, ds1_gamma_rgb.enable=0"
    })
    void aDisabledBlockActsAlikeInFullAndHeaderOnlyForm(BlockType type, String expected) {
        ParamsBuilder full = new ParamsBuilder();
        full.add(type, ParamsBlock.DISABLE, type.struct().sizeBytes()).put(8, 4, -1);
        assertThat(String.join(" ", writes(full.build()))).isEqualTo(expected);
        assertThat(String.join(" ", writes(new ParamsBuilder().disable(type).build())))
                .isEqualTo(expected);
    }

    /** For each block, its switch and then the field that each member goes to, in the members' order. A star marks an array. */
    @ParameterizedTest
    @CsvSource({
        "AEXP_HIST, top.aexp_hist_disable=0, metering_hist_aexp., skip_x offset_x skip_y offset_y scale_bottom scale_top plane_mode /top.aexp_histogram_switch",
        "AEXP_IHIST, top.ihist_disable=0, metering_ihist., skip_x offset_x skip_y offset_y scale_bottom scale_top plane_mode",
        "AEXP_HIST_WEIGHTS, '', metering_hist_aexp., nodes_used_horiz nodes_used_vert zones_weight*",
        "AEXP_IHIST_WEIGHTS, '', metering_ihist., nodes_used_horiz nodes_used_vert zones_weight*",
        "DIGITAL_GAIN, '', digital_gain., gain",
        "AWB_GAINS, '', white_balance., gain_00 gain_01 gain_10 gain_11",
        "AWB_GAINS_AEXP, '', white_balance_aexp., gain_00 gain_01 gain_10 gain_11",
        "AWB_CONFIG, top.awb_disable=0, metering_awb., /top.awb_switch stats_mode white_level_awb black_level_awb cr_ref_max_awb cr_ref_min_awb cb_ref_max_awb cb_ref_min_awb"
                + " nodes_used_horiz nodes_used_vert cr_ref_high_awb cr_ref_low_awb cb_ref_high_awb cb_ref_low_awb",
        "MESH_SHADING_CONFIG, mesh_shading.enable=1, mesh_shading., mesh_show mesh_scale mesh_page_r mesh_page_g mesh_page_b mesh_width mesh_height /mesh_shading_mem*",
        "MESH_SHADING_SELECTION, '', mesh_shading., mesh_alpha_bank_r mesh_alpha_bank_g mesh_alpha_bank_b mesh_alpha_r mesh_alpha_g mesh_alpha_b mesh_strength",
        "CCM, ccm.enable=1, ccm.coefft_, r_r r_g r_b g_r g_g g_b b_r b_g b_b wb_r wb_g wb_b fog_offset_r fog_offset_g fog_offset_b",
        "GAMMA_FR, fr_gamma_rgb.enable=1, fr_gamma_rgb., gain_r gain_g gain_b offset_r offset_g offset_b /fr_gamma_rgb_mem*",
        "GAMMA_DS, ds1_gamma_rgb.enable=1, ds1_gamma_rgb., gain_r gain_g gain_b offset_r offset_g offset_b /ds1_gamma_rgb_mem*"
    })
    void anEnabledBlockCopiesEachMemberToItsFieldMasked(BlockType type, String control, String prefix, String fields) {
        for (int flags : new int[] {0, ParamsBlock.ENABLE}) {
            ParamsBuilder params = new ParamsBuilder();
            StructView view = new StructView(
                    type.struct(), params.add(type, flags, type.struct().sizeBytes()));
            Random random = new Random(flags);
            Deque<Integer> values = new ArrayDeque<>();
            view.struct().scalars().forEach(member -> IntStream.range(0, member.length())
                    .forEach(i -> {
                        view.set(member, i, random.nextInt());
                        values.add(view.get(member, i));
                    }));
            List<String> expected = new ArrayList<>(control.isEmpty() ? List.of() : List.of(control));
            for (String name : fields.split(" ", -1)) {
                String full = (name.startsWith("/") ? name.substring(1) : prefix + name).replace("*", "");
                Field field = C55.MAP.fields().stream()
                        .filter(f -> f.toString().equals(full))
                        .findFirst()
                        .orElseThrow();
                IntStream.range(0, field.length())
                        .forEach(i -> expected.add(field.nameAt(i) + "=" + (values.remove() & field.valueMask())));
            }
            assertThat(writes(params.build())).isEqualTo(expected);
        }
    }

    @Test
    void theDigitalGainsOffsetIsTheMeanOfTheFourBlackLevels() {
        ParamsBuilder params = new ParamsBuilder();
        params.sensorOffs().chan00(100).chan01(200).chan10(400).chan11(803);
        assertThat(writes(params.build()))
                .contains("sensor_offset_pre_shading.offset_10=400", "digital_gain.offset=375");
    }

    @ParameterizedTest
    @CsvSource({
        "01000000, the payload has 4 bytes",
        "0200000000000000, the version is 2",
        "0100000008000000, 'data_size is 8, but 0 bytes follow'",
        "01000000080000000e00010008000000, block type 14 is unknown",
        "01000000080000000500020010000000, 'DIGITAL_GAIN claims 16 bytes, but only 8 are left'",
        "010000000800000005000200ffffffff, DIGITAL_GAIN claims 4294967295 bytes",
        "01000000080000000500030008000000, both ENABLE and DISABLE",
        "01000000080000000500020008000000, 'has size 8; it must be 16'",
        "01000000080000000500010000000000, has size 0",
        "010000000c000000050001000800000000000000, 'at byte 16: 4 bytes are left over'"
    })
    void aMalformedBufferIsEinvalWithItsCause(String hex, String cause) {
        assertThatThrownBy(() -> ParamsParser.parse(Span.of(HexFormat.of().parseHex(hex))))
                .hasMessageStartingWith("EINVAL")
                .hasMessageContaining(cause);
    }

    @Test
    void theLargestBufferIsAcceptedAndALargerOneIsNot() {
        ParamsBuilder params = new ParamsBuilder();
        BlockType.ALL.forEach(
                type -> params.add(type, ParamsBlock.ENABLE, type.struct().sizeBytes()));
        assertThat(ParamsParser.parse(Span.of(params.build()))).hasSize(14);
        assertThatThrownBy(() ->
                        ParamsParser.parse(Span.of(params.disable(BlockType.CCM).build())))
                .hasMessageContaining("14064 bytes");
    }

    @Test
    void theKnownStateUndoesEveryBlockAndTurnsTheUntunedStagesOff() {
        RegisterImage shadow = RegisterImage.resetBank();
        shadow.set(METERING_IHIST.zonesWeight, 224, 3);
        shadow.set(WHITE_BALANCE.gain11, 999);
        KnownState.apply(shadow, Quirk.DOCUMENTED);

        assertThat(Stage.ALL.stream().filter(stage -> stage.isOn(shadow)))
                .containsExactly(
                        Stage.INPUT_FORMATTER,
                        Stage.DIGITAL_GAIN,
                        Stage.FRONTEND_OFFSET,
                        Stage.DEFECT_CORRECTION,
                        Stage.WHITE_BALANCE,
                        Stage.IRIDIX_GAIN,
                        Stage.DEMOSAIC);
        assertThat(List.of(
                        shadow.get(METERING_IHIST.zonesWeight, 224),
                        shadow.get(WHITE_BALANCE.gain11),
                        shadow.word(0x1ab78),
                        shadow.get(FR_GAMMA_RGB.enable)))
                .containsExactly(15, 256, 0, 0);
    }
}
