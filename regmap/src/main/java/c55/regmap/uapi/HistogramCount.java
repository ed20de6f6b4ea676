package c55.regmap.uapi;

/** A bin of the 1024-bin histograms: a 4-bit exponent over a 12-bit mantissa. */
public final class HistogramCount {
    private static final int MANTISSA_BITS = 12;
    private static final int HIDDEN_ONE = 1 << MANTISSA_BITS;

    private HistogramCount() {}

    public static long decode(int packed) {
        int exponent = (packed >> MANTISSA_BITS) & 0xf;
        long mantissa = packed & (HIDDEN_ONE - 1);
        return exponent == 0 ? 2 * mantissa : (mantissa + HIDDEN_ONE) << exponent;
    }

    /** Rounds down and saturates. The documents give only the decoding, so this is chosen. */
    public static int encode(long count) {
        if (count < 2 * HIDDEN_ONE) {
            return (int) (count >> 1);
        }
        int exponent = 63 - Long.numberOfLeadingZeros(count) - MANTISSA_BITS;
        return exponent > 0xf ? 0xffff : (exponent << MANTISSA_BITS) | ((int) (count >> exponent) - HIDDEN_ONE);
    }
}
