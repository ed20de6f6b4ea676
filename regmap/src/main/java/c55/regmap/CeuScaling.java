package c55.regmap;

/** The CEU's limits, and its Q4.12 scale. */
public final class CeuScaling {
    public static final Size MAX = new Size(2560, 1920);
    public static final int SIZE_ALIGN = 4;
    public static final Size MIN = new Size(SIZE_ALIGN, SIZE_ALIGN);
    public static final int CYCLES_PER_PIXEL = 2;
    public static final int UNITY = 1 << 12;
    public static final int STEP = 8;
    public static final int MAX_RATIO = 15;

    private CeuScaling() {}

    /** The pixels that come out of the filter, which first shrinks by the scale's whole part. */
    public static int scaledLength(int length, int scale) {
        int whole = scale / UNITY;
        if (whole == 0 || length == 0) {
            return length;
        }
        int shrunk = Math.max(1, (2 * (length - 1) + whole) / (2 * whole));
        return (shrunk - 1) * whole * UNITY / scale + 1;
    }

    /** The largest scale, up to the true ratio, that still gives enough pixels; 0 for none. */
    public static int scaleFor(int length, int wanted) {
        int scale = (length * UNITY / wanted) & -STEP;
        while (scale > UNITY && scaledLength(length, scale) < wanted) {
            scale -= STEP;
        }
        return scale > UNITY ? scale : 0;
    }
}
