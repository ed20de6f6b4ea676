package c55.regmap.route;

import c55.regmap.Block;
import c55.regmap.Ceu;
import c55.regmap.Field;
import java.util.List;
import java.util.function.ToIntFunction;

/** The CEU's two copies of the registers that describe a capture. */
public enum CeuPlane {
    A,
    B;

    public static CeuPlane of(int bit) {
        return bit == Ceu.RegisterPlane.A ? A : B;
    }

    /** The planes that a capture with these settings will use. */
    public static List<CeuPlane> usedBy(ToIntFunction<Field> registers) {
        if (registers.applyAsInt(Ceu.CEU.crcntrRc) == 0) {
            return List.of(of(registers.applyAsInt(Ceu.CEU.crcntrRs)));
        }
        CeuPlane first = of(registers.applyAsInt(Ceu.CEU.crcmprRa)).other();
        return registers.applyAsInt(Ceu.CEU.capcrCtncp) == 0 ? List.of(first) : List.of(first, first.other());
    }

    /** The field of this name in a block. */
    public static Field in(Block block, Field field) {
        return block.fields().stream()
                .filter(each -> each.name().equals(field.name()))
                .findFirst()
                .orElseThrow();
    }

    public Field own(Field field) {
        return in(this == A ? Ceu.CEU : Ceu.CEU_B, field);
    }

    public CeuPlane other() {
        return this == A ? B : A;
    }

    public int bit() {
        return this == A ? Ceu.RegisterPlane.A : Ceu.RegisterPlane.B;
    }
}
