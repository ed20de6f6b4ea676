package c55.model.isp.rows;

/**
 * Row arithmetic in the shape that JDK 17 turns into vector instructions.
 *
 * <p>That JDK vectorises a loop only if it is short, has no branch or {@code Math.min}, touches at most four arrays, and
 * indexes them all alike. So stages are chains of small loops, a neighbour is fetched by {@link #shift}, and the scalar
 * helpers here use sign masks. They hold while the difference of their arguments fits in an int.
 */
public final class Lanes {
    public static final int BAYER_MAX = (1 << 20) - 1;
    public static final int RGB_MAX = (1 << 12) - 1;
    public static final int YUV_MAX = (1 << 10) - 1;

    /** 1.0 in the Q8 gains. */
    public static final int UNITY = 256;

    /** Columns on each side of a padded row. */
    public static final int MARGIN = 8;

    /** How far past the width a kernel may go: the widest vector. */
    public static final int SLACK = 16;

    private Lanes() {}

    /** The length of every row's array, for pictures up to a width. */
    public static int capacity(int width) {
        return width + 2 * MARGIN + SLACK;
    }

    /** Copies a row to {@link #MARGIN} columns in, and mirrors it into the margins. */
    public static void pad(int[] in, int[] padded, int width) {
        System.arraycopy(in, 0, padded, MARGIN, width);
        fillMargins(padded, 0, width);
    }

    /** For a row that is already {@link #MARGIN} columns past {@code start}. */
    public static void fillMargins(int[] padded, int start, int width) {
        int first = start + MARGIN;
        for (int i = 1; i <= MARGIN; i++) {
            int in = i < width ? i : mirror(i, width);
            padded[first - i] = padded[first + in];
            padded[first + width - 1 + i] = padded[first + width - 1 - in];
        }
    }

    public static int min(int a, int b) {
        int d = a - b;
        return b + (d & (d >> 31));
    }

    public static int max(int a, int b) {
        int d = a - b;
        return a - (d & (d >> 31));
    }

    public static int positive(int v) {
        return v & ~(v >> 31);
    }

    public static int clamp(int v, int most) {
        return min(positive(v), most);
    }

    /** Reflects an index about the first and last pixel, which keeps a mosaic's colours in place. */
    public static int mirror(int index, int length) {
        if (index > -length && index < 2 * length - 1) {
            return Math.min(Math.abs(index), 2 * length - 2 - index);
        }
        int period = Math.max(1, 2 * length - 2);
        int folded = Math.floorMod(index, period);
        return folded < length ? folded : period - folded;
    }

    /** Gives each pixel the value of its neighbour {@code dx} to the right, mirrored at the ends. */
    public static void shift(int[] in, int dx, int[] out, int width) {
        int first = Math.min(width, Math.max(0, -dx));
        int end = Math.max(first, Math.min(width, width - dx));
        if (end > first) {
            System.arraycopy(in, first + dx, out, first, end - first);
        }
        for (int x = 0; x < first; x++) {
            out[x] = in[mirror(x + dx, width)];
        }
        for (int x = end; x < width; x++) {
            out[x] = in[mirror(x + dx, width)];
        }
    }

    public static void copy(int[] in, int[] out, int width) {
        System.arraycopy(in, 0, out, 0, width);
    }

    public static void add(int[] a, int[] b, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = a[x] + b[x];
        }
    }

    public static void subtract(int[] a, int[] b, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = a[x] - b[x];
        }
    }

    public static void distance(int[] a, int[] b, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = Math.abs(a[x] - b[x]);
        }
    }

    public static void addScaled(int[] in, int factor, int[] sum, int width) {
        for (int x = 0; x < width; x++) {
            sum[x] += in[x] * factor;
        }
    }

    public static void shiftDown(int[] in, int bits, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = in[x] >> bits;
        }
    }

    /** Drops fraction bits, rounding half up, and clamps to 0 and {@code most}. */
    public static void round(int[] in, int bits, int most, int[] out, int width) {
        int half = (1 << bits) >> 1;
        for (int x = 0; x < width; x++) {
            out[x] = clamp((in[x] + half) >> bits, most);
        }
    }

    public static void addClamped(int[] a, int[] b, int most, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = clamp(a[x] + b[x], most);
        }
    }

    /** One row of a 3x3 matrix, unrounded. */
    public static void dot(int[][] in, int k0, int k1, int k2, int[] out, int width) {
        int[] a = in[0];
        int[] b = in[1];
        int[] c = in[2];
        for (int x = 0; x < width; x++) {
            out[x] = a[x] * k0 + b[x] * k1 + c[x] * k2;
        }
    }

    /** Fills even columns with one value and odd columns with another. */
    public static void alternate(int even, int odd, int[] out, int width) {
        out[0] = even;
        out[1] = odd;
        for (int done = 2; done < width; done *= 2) {
            System.arraycopy(out, 0, out, done, Math.min(done, width - done));
        }
    }
}
