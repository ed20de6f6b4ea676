package c55.regmap.uapi;

import java.math.BigInteger;

/** An AF statistic: a 7-bit exponent over a 9-bit mantissa. Its range passes 64 bits. */
public final class FocusSum {
    private static final int MANTISSA_BITS = 9;
    private static final int HIDDEN_ONE = 1 << MANTISSA_BITS;

    private FocusSum() {}

    public static BigInteger decode(int packed) {
        int exponent = (packed >> MANTISSA_BITS) & 0x7f;
        int mantissa = packed & (HIDDEN_ONE - 1);
        return exponent == 0
                ? BigInteger.valueOf(mantissa)
                : BigInteger.valueOf(mantissa + (long) HIDDEN_ONE).shiftLeft(exponent - 1);
    }

    /** Packs {@code sum * 2^scale}, rounding down. */
    public static int encode(long sum, int scale) {
        int topBit = 63 - Long.numberOfLeadingZeros(sum);
        if (sum == 0 || topBit + scale < MANTISSA_BITS) {
            return (int) (sum << scale);
        }
        int exponent = topBit + scale - MANTISSA_BITS + 1;
        int mantissa = (int) ((sum << (63 - topBit)) >>> (63 - MANTISSA_BITS)) - HIDDEN_ONE;
        return exponent > 0x7f ? 0xffff : (exponent << MANTISSA_BITS) | mantissa;
    }
}
