package c55.vectors.set;

import static c55.regmap.C55.METERING_AEXP;
import static c55.regmap.C55.METERING_AF;
import static c55.regmap.C55.METERING_AWB;
import static c55.regmap.C55.TOP;

import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Struct;
import c55.regmap.uapi.Zones;

/** The C55S buffer by byte: which member each one is in, and which bits are defined. */
public final class StatsLayout {
    private StatsLayout() {}

    static String nameAt(int offset) {
        return nameAt(StatsBuffer.STRUCT, offset);
    }

    /** Ones in every bit that has a meaning while its engine is on. */
    public static byte[] definedBits() {
        Span mask = Span.of(new byte[StatsBuffer.BYTES]);
        StatsBuffer.STRUCT.members().forEach(member -> define(mask, member, 0, member.length()));
        return mask.toArray();
    }

    /** Leaves out undefined bits, engines that are off, and zones that are not in use. */
    static byte[] mask(RegisterImage bank) {
        Span mask = Span.of(new byte[StatsBuffer.BYTES]);
        define(mask, StatsBuffer.AE_1024BIN_HIST, 0, bank.isSet(TOP.aexpHistDisable) ? 0 : 1);
        define(mask, StatsBuffer.IRIDIX_1024BIN_HIST, 0, bank.isSet(TOP.ihistDisable) ? 0 : 1);
        define(
                mask,
                StatsBuffer.AE_5BIN_HISTS,
                0,
                zones(bank, TOP.ae5BinHistDisable, METERING_AEXP.nodesUsedHoriz, METERING_AEXP.nodesUsedVert));
        define(
                mask,
                StatsBuffer.AWB_RATIOS,
                0,
                zones(bank, TOP.awbDisable, METERING_AWB.nodesUsedHoriz, METERING_AWB.nodesUsedVert));
        define(
                mask,
                StatsBuffer.AF_STATISTICS,
                0,
                zones(bank, TOP.afDisable, METERING_AF.nodesUsedHoriz, METERING_AF.nodesUsedVert));
        return mask.toArray();
    }

    private static int zones(RegisterImage bank, Field disable, Field across, Field down) {
        return bank.isSet(disable) ? 0 : Math.min(Zones.MAX, bank.get(across) * bank.get(down));
    }

    private static void define(Span mask, Member member, int base, int elements) {
        Struct nested = member.struct();
        for (int i = 0; i < elements; i++) {
            int at = base + member.offsetOf(i);
            if (nested == null) {
                mask.put(at, member.elementBytes(), ~member.undefinedBits());
            } else {
                nested.members().forEach(inner -> define(mask, inner, at, inner.length()));
            }
        }
    }

    private static String nameAt(Struct struct, int offset) {
        Member member = struct.members().stream()
                .filter(each -> each.offset() <= offset)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        int index = (offset - member.offset()) / member.elementBytes();
        Struct nested = member.struct();
        return member.nameAt(index) + (nested == null ? "" : "." + nameAt(nested, offset - member.offsetOf(index)));
    }
}
