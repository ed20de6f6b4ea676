package c55.regmap.uapi;

import java.util.List;

/** {@code enum mali_c55_param_block_type}. */
@SuppressWarnings("ImmutableEnumChecker") // A Struct holds only immutable lists.
public enum BlockType {
    SENSOR_OFFS(0, SensorOffPreshading.STRUCT),
    AEXP_HIST(1, AexpHist.STRUCT),
    AEXP_IHIST(2, AexpHist.STRUCT),
    AEXP_HIST_WEIGHTS(3, AexpWeights.STRUCT),
    AEXP_IHIST_WEIGHTS(4, AexpWeights.STRUCT),
    DIGITAL_GAIN(5, DigitalGainParams.STRUCT),
    AWB_GAINS(6, AwbGains.STRUCT),
    AWB_CONFIG(7, AwbConfig.STRUCT),
    AWB_GAINS_AEXP(8, AwbGains.STRUCT),
    MESH_SHADING_CONFIG(9, MeshShadingConfig.STRUCT),
    MESH_SHADING_SELECTION(10, MeshShadingSelection.STRUCT),
    CCM(11, CcmParams.STRUCT),
    GAMMA_FR(12, GammaParams.STRUCT),
    GAMMA_DS(13, GammaParams.STRUCT);

    public static final List<BlockType> ALL = List.of(values());

    private final int code;
    private final Struct struct;

    BlockType(int code, Struct struct) {
        this.code = code;
        this.struct = struct;
    }

    public int code() {
        return code;
    }

    public Struct struct() {
        return struct;
    }

    /** The constant's name in the C header, where the two mesh blocks lack {@code BLOCK_}. */
    public String uapiName() {
        return (name().startsWith("MESH_") ? "MALI_C55_PARAM_" : "MALI_C55_PARAM_BLOCK_") + name();
    }
}
