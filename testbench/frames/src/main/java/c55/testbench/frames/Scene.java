package c55.testbench.frames;

import c55.regmap.Size;

/** What a simulated camera looks at. */
interface Scene {
    /** Fills in a row as 0xRRGGBB sRGB pixels, for a picture of the given size. */
    void row(Size size, int y, int[] srgb);
}
