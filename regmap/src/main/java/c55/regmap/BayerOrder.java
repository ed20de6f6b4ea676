package c55.regmap;

import java.util.List;

/** The colours of a mosaic's top-left 2x2 pixels, in the order of {@code top.rggb_start}. */
public enum BayerOrder {
    RGGB,
    GRBG,
    GBRG,
    BGGR;

    /** Colour channels, numbered as the gain and offset registers are: 00, 01, 10, 11. */
    public static final int R = 0;

    public static final int GR = 1;
    public static final int GB = 2;
    public static final int B = 3;

    private static final List<BayerOrder> ALL = List.of(values());

    public static BayerOrder of(int rggbStart) {
        return ALL.get(rggbStart);
    }

    @SuppressWarnings("EnumOrdinal")
    public int rggbStart() {
        return ordinal();
    }

    /** Which of {@link #R}, {@link #GR}, {@link #GB} and {@link #B} a pixel is. */
    public int channelAt(int x, int y) {
        return (2 * (y & 1) + (x & 1)) ^ rggbStart();
    }

    /** 0 for red, 1 for either green, 2 for blue. */
    public int colourAt(int x, int y) {
        return (channelAt(x, y) + 1) >> 1;
    }
}
