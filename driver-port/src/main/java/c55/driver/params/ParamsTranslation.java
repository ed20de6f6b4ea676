package c55.driver.params;

import static c55.regmap.C55.CCM;
import static c55.regmap.C55.DIGITAL_GAIN;
import static c55.regmap.C55.MESH_SHADING;
import static c55.regmap.C55.MESH_SHADING_MEM;
import static c55.regmap.C55.METERING_AWB;
import static c55.regmap.C55.METERING_HIST_AEXP;
import static c55.regmap.C55.METERING_IHIST;
import static c55.regmap.C55.SENSOR_OFFSET_PRE_SHADING;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.WHITE_BALANCE;
import static c55.regmap.C55.WHITE_BALANCE_AEXP;

import c55.driver.v4l2.Quirk;
import c55.regmap.C55.ChannelGainsBlock;
import c55.regmap.C55.HistogramBlock;
import c55.regmap.CcmFields;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.uapi.AexpHist;
import c55.regmap.uapi.AexpWeights;
import c55.regmap.uapi.AwbConfig;
import c55.regmap.uapi.AwbGains;
import c55.regmap.uapi.CcmParams;
import c55.regmap.uapi.DigitalGainParams;
import c55.regmap.uapi.GammaParams;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.MeshShadingConfig;
import c55.regmap.uapi.MeshShadingSelection;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.SensorOffPreshading;
import c55.regmap.uapi.Zones;
import java.util.Set;

/** Which register fields each params block sets, when enabled and when disabled. It stands for the
 * functions in {@code mali_c55_params_handlers}. */
public final class ParamsTranslation {
    private static final int UNITY_Q8 = 256;

    private final Set<Quirk> quirks;
    private final FieldSink sink;
    private final ParamsBlock block;

    private ParamsTranslation(ParamsBlock block, Set<Quirk> quirks, FieldSink sink) {
        this.block = block;
        this.quirks = quirks;
        this.sink = sink;
    }

    public static void translate(ParamsBlock block, Set<Quirk> quirks, FieldSink sink) {
        new ParamsTranslation(block, quirks, sink).run();
    }

    private void run() {
        switch (block.type()) {
            case SENSOR_OFFS -> sensorOffsets();
            case AEXP_HIST -> exposureHistogram();
            case AEXP_IHIST -> postIridixHistogram();
            case AEXP_HIST_WEIGHTS -> weights(METERING_HIST_AEXP);
            case AEXP_IHIST_WEIGHTS -> weights(METERING_IHIST);
            case DIGITAL_GAIN -> gain(DigitalGainParams.GAIN, DIGITAL_GAIN.gain);
            case AWB_GAINS -> gains(WHITE_BALANCE);
            case AWB_GAINS_AEXP -> gains(WHITE_BALANCE_AEXP);
            case AWB_CONFIG -> whiteBalanceMeter();
            case MESH_SHADING_CONFIG -> mesh();
            case MESH_SHADING_SELECTION -> meshSelection();
            case CCM -> ccm();
            case GAMMA_FR -> gamma(Pipe.FR);
            case GAMMA_DS -> gamma(Pipe.DS);
        }
    }

    private void sensorOffsets() {
        if (block.isDisabled()) {
            put(TOP.bypassSensorOffsetPreShading, true);
            return;
        }
        SensorOffPreshading offsets = new SensorOffPreshading(block.bytes());
        if (quirks.contains(Quirk.ZERO_OFFSETS_IGNORED)
                && (offsets.chan00() | offsets.chan01() | offsets.chan10() | offsets.chan11()) == 0) {
            return;
        }
        copy(SensorOffPreshading.CHAN00, SENSOR_OFFSET_PRE_SHADING.offset00);
        copy(SensorOffPreshading.CHAN01, SENSOR_OFFSET_PRE_SHADING.offset01);
        copy(SensorOffPreshading.CHAN10, SENSOR_OFFSET_PRE_SHADING.offset10);
        copy(SensorOffPreshading.CHAN11, SENSOR_OFFSET_PRE_SHADING.offset11);
        sink.set(
                DIGITAL_GAIN.offset,
                0,
                (offsets.chan00() + offsets.chan01() + offsets.chan10() + offsets.chan11()) >>> 2,
                null,
                0);
        put(TOP.bypassSensorOffsetPreShading, false);
    }

    private void exposureHistogram() {
        put(TOP.aexpHistDisable, block.isDisabled());
        histogram(METERING_HIST_AEXP);
        copy(AexpHist.TAP_POINT, TOP.aexpHistogramSwitch);
    }

    private void postIridixHistogram() {
        put(TOP.ihistDisable, block.isDisabled() && !quirks.contains(Quirk.IHIST_NEVER_DISABLED));
        histogram(METERING_IHIST);
    }

    private void histogram(HistogramBlock engine) {
        copy(AexpHist.SKIP_X, engine.skipX);
        copy(AexpHist.OFFSET_X, engine.offsetX);
        copy(AexpHist.SKIP_Y, engine.skipY);
        copy(AexpHist.OFFSET_Y, engine.offsetY);
        copy(AexpHist.SCALE_BOTTOM, engine.scaleBottom);
        copy(AexpHist.SCALE_TOP, engine.scaleTop);
        copy(AexpHist.PLANE_MODE, engine.planeMode);
    }

    private void weights(HistogramBlock engine) {
        copy(AexpWeights.NODES_USED_HORIZ, engine.nodesUsedHoriz);
        copy(AexpWeights.NODES_USED_VERT, engine.nodesUsedVert);
        copyArray(
                AexpWeights.ZONE_WEIGHTS,
                engine.zonesWeight,
                quirks.contains(Quirk.LAST_ZONE_WEIGHT_LOST) ? Zones.MAX - 1 : Zones.MAX);
    }

    private void gains(ChannelGainsBlock stage) {
        gain(AwbGains.GAIN00, stage.gain00);
        gain(AwbGains.GAIN01, stage.gain01);
        gain(AwbGains.GAIN10, stage.gain10);
        gain(AwbGains.GAIN11, stage.gain11);
    }

    private void gain(Member member, Field field) {
        if (block.isDisabled()) {
            sink.set(field, 0, UNITY_Q8, null, 0);
        }
        copy(member, field);
    }

    private void whiteBalanceMeter() {
        put(TOP.awbDisable, block.isDisabled());
        copy(AwbConfig.TAP_POINT, TOP.awbSwitch);
        copy(AwbConfig.STATS_MODE, METERING_AWB.statsMode);
        copy(AwbConfig.WHITE_LEVEL, METERING_AWB.whiteLevelAwb);
        copy(AwbConfig.BLACK_LEVEL, METERING_AWB.blackLevelAwb);
        copy(AwbConfig.CR_MAX, METERING_AWB.crRefMaxAwb);
        copy(AwbConfig.CR_MIN, METERING_AWB.crRefMinAwb);
        copy(AwbConfig.CB_MAX, METERING_AWB.cbRefMaxAwb);
        copy(AwbConfig.CB_MIN, METERING_AWB.cbRefMinAwb);
        copy(AwbConfig.NODES_USED_HORIZ, METERING_AWB.nodesUsedHoriz);
        copy(AwbConfig.NODES_USED_VERT, METERING_AWB.nodesUsedVert);
        copy(AwbConfig.CR_HIGH, METERING_AWB.crRefHighAwb);
        copy(AwbConfig.CR_LOW, METERING_AWB.crRefLowAwb);
        copy(AwbConfig.CB_HIGH, METERING_AWB.cbRefHighAwb);
        copy(AwbConfig.CB_LOW, METERING_AWB.cbRefLowAwb);
    }

    private void mesh() {
        put(MESH_SHADING.enable, !block.isDisabled());
        copy(MeshShadingConfig.MESH_SHOW, MESH_SHADING.meshShow);
        copy(MeshShadingConfig.MESH_SCALE, MESH_SHADING.meshScale);
        copy(MeshShadingConfig.MESH_PAGE_R, MESH_SHADING.meshPageR);
        copy(MeshShadingConfig.MESH_PAGE_G, MESH_SHADING.meshPageG);
        copy(MeshShadingConfig.MESH_PAGE_B, MESH_SHADING.meshPageB);
        copy(MeshShadingConfig.MESH_WIDTH, MESH_SHADING.meshWidth);
        copy(MeshShadingConfig.MESH_HEIGHT, MESH_SHADING.meshHeight);
        copyArray(MeshShadingConfig.MESH, MESH_SHADING_MEM, MESH_SHADING_MEM.length());
    }

    private void meshSelection() {
        copy(MeshShadingSelection.MESH_ALPHA_BANK_R, MESH_SHADING.meshAlphaBankR);
        copy(MeshShadingSelection.MESH_ALPHA_BANK_G, MESH_SHADING.meshAlphaBankG);
        copy(MeshShadingSelection.MESH_ALPHA_BANK_B, MESH_SHADING.meshAlphaBankB);
        copy(MeshShadingSelection.MESH_ALPHA_R, MESH_SHADING.meshAlphaR);
        copy(MeshShadingSelection.MESH_ALPHA_G, MESH_SHADING.meshAlphaG);
        copy(MeshShadingSelection.MESH_ALPHA_B, MESH_SHADING.meshAlphaB);
        copy(MeshShadingSelection.MESH_STRENGTH, MESH_SHADING.meshStrength);
    }

    private void ccm() {
        put(CCM.enable, !block.isDisabled());
        copy(CcmParams.COEFFS, CcmFields.MATRIX.toArray(Field[]::new));
        copy(CcmParams.GAINS, CcmFields.GAINS.toArray(Field[]::new));
        copy(CcmParams.OFFS, CcmFields.OFFSETS.toArray(Field[]::new));
    }

    private void gamma(Pipe pipe) {
        put(pipe.gamma.enable, !block.isDisabled());
        copy(GammaParams.GAINS, pipe.gamma.gainR, pipe.gamma.gainG, pipe.gamma.gainB);
        copy(GammaParams.OFFS, pipe.gamma.offsetR, pipe.gamma.offsetG, pipe.gamma.offsetB);
        copyArray(GammaParams.LUT, pipe.gammaMemory(), pipe.gammaMemory().length());
    }

    private void put(Field field, boolean on) {
        sink.set(field, 0, on ? 1 : 0, null, 0);
    }

    /** Each element of a member to its own field. A disabled block has no values to copy. */
    private void copy(Member member, Field... fields) {
        for (int i = 0; !block.isDisabled() && i < fields.length; i++) {
            sink.set(fields[i], 0, value(member, i), member, i);
        }
    }

    private void copyArray(Member member, Field array, int count) {
        for (int i = 0; !block.isDisabled() && i < count; i++) {
            sink.set(array, i, value(member, i), member, i);
        }
    }

    private int value(Member member, int index) {
        return block.bytes().get(member.offsetOf(index), member.elementBytes());
    }
}
