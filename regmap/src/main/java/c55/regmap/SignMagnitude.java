package c55.regmap;

/** The signed format of the colour matrices: a sign bit above an unsigned magnitude. */
public final class SignMagnitude {
    private SignMagnitude() {}

    /** Reads a field whose top bit is the sign. */
    public static int read(RegisterImage registers, Field field) {
        return decode(registers.get(field), field.width() - 1);
    }

    public static int decode(int bits, int signBit) {
        int magnitude = bits & ((1 << signBit) - 1);
        return ((bits >> signBit) & 1) == 0 ? magnitude : -magnitude;
    }

    public static int encode(int value, int signBit) {
        return value < 0 ? (1 << signBit) | -value : value;
    }
}
