package c55.regmap;

import static c55.regmap.C55.CCM;

import java.util.List;

/** The colour correction block's fields, in the order of the uAPI's arrays. */
public final class CcmFields {
    /** Row by row. */
    public static final List<Field> MATRIX = List.of(
            CCM.coefftRR,
            CCM.coefftRG,
            CCM.coefftRB,
            CCM.coefftGR,
            CCM.coefftGG,
            CCM.coefftGB,
            CCM.coefftBR,
            CCM.coefftBG,
            CCM.coefftBB);

    public static final List<Field> GAINS = List.of(CCM.coefftWbR, CCM.coefftWbG, CCM.coefftWbB);
    public static final List<Field> OFFSETS = List.of(CCM.coefftFogOffsetR, CCM.coefftFogOffsetG, CCM.coefftFogOffsetB);

    private CcmFields() {}
}
