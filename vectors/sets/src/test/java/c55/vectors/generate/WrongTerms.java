package c55.vectors.generate;

import c55.regmap.Field;
import c55.spec.terms.Arithmetic;
import c55.spec.terms.Picture;

/** Mistakes that stand in for the specification's operations. Each one's name starts with that of the operation. */
public final class WrongTerms {
    private static final ThreadLocal<long[]> LOOPS = ThreadLocal.withInitial(() -> new long[1]);

    private WrongTerms() {}

    static void start(long pixels) {
        LOOPS.get()[0] = -200 * pixels;
    }

    /** Ends a mutant that would never end. */
    public static void loops() {
        if (++LOOPS.get()[0] > 5_000_000) {
            throw new IllegalStateException("an endless loop");
        }
    }

    public static long atLeastLeftOut(Arithmetic a, String site, long value, long least) {
        return value;
    }

    public static long atMostLeftOut(Arithmetic a, String site, long value, long most) {
        return value;
    }

    public static long saturateLeftOut(Arithmetic a, String site, long value, int bits) {
        return value;
    }

    public static long clampOnlyBelow(Arithmetic a, String site, long value, long least, long most) {
        return Math.max(value, least);
    }

    public static long clampOnlyAbove(Arithmetic a, String site, long value, long least, long most) {
        return Math.min(value, most);
    }

    public static long roundDown(Arithmetic a, String site, long value, int bits) {
        return value >> bits;
    }

    public static long roundHalfDown(Arithmetic a, String site, long value, int bits) {
        return -a.round(site, -value, bits);
    }

    public static long roundHalfToEven(Arithmetic a, String site, long value, int bits) {
        return (long) Math.rint((double) value / (double) (1L << bits));
    }

    public static long roundSignedDown(Arithmetic a, String site, long value, int bits) {
        return value >> bits;
    }

    public static long roundSignedAwayFromZero(Arithmetic a, String site, long value, int bits) {
        return Long.signum(value) * a.round(site, Math.abs(value), bits);
    }

    public static long dropToNearest(Arithmetic a, String site, long value, int bits) {
        return a.round(site, value, bits);
    }

    public static long dropSignedTowardsZero(Arithmetic a, String site, long value, int bits) {
        return value / (1L << bits);
    }

    public static long divideToNearest(Arithmetic a, String site, long over, long under) {
        return a.divideRounding(site, over, under);
    }

    public static long divideRoundingDown(Arithmetic a, String site, long over, long under) {
        return over / under;
    }

    public static boolean lessOrEqual(Arithmetic a, String site, long one, long other) {
        return one <= other;
    }

    public static long mirroredAsRepeated(Arithmetic a, Picture in, int plane, int x, int y) {
        return a.repeated(in, plane, x, y);
    }

    public static long repeatedAsMirrored(Arithmetic a, Picture in, int plane, int x, int y) {
        return a.mirrored(in, plane, x, y);
    }

    public static long signedBitsAsUnsigned(Arithmetic a, Field field, int lsb, int count) {
        return a.bits(field, lsb, count);
    }

    public static boolean isSetAlways(Arithmetic a, Field field) {
        return true;
    }

    public static boolean isSetNever(Arithmetic a, Field field) {
        return false;
    }

    public static long minAsMax(long one, long other) {
        return Math.max(one, other);
    }

    public static int minAsMax(int one, int other) {
        return Math.max(one, other);
    }

    public static long maxAsMin(long one, long other) {
        return Math.min(one, other);
    }

    public static int maxAsMin(int one, int other) {
        return Math.min(one, other);
    }

    public static long absLeftOut(long value) {
        return value;
    }

    public static boolean lessProductOrEqual(Arithmetic a, String site, long one, long other) {
        return one <= other;
    }
}
