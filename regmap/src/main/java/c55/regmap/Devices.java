package c55.regmap;

import java.util.List;

/** Every device that has a register description. */
public final class Devices {
    /** A device's place here is its number in a vector's table of operations. */
    public static final List<RegisterMap> ALL = List.of(C55.MAP, Ivc.MAP, Hgt.MAP, Ceu.MAP, Cru.MAP, Csi2.MAP);

    private Devices() {}
}
