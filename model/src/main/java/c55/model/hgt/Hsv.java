package c55.model.hgt;

/** The VSP's RGB-to-HSV step, as its hardware test suite computes it. */
final class Hsv {
    /** Hue is worked in twelfths of a step, so that each sixth of the circle is a whole number. */
    private static final int TWELFTHS = 12;

    private static final int SIXTH = 512;

    private Hsv() {}

    static int hue(int r, int g, int b) {
        int max = Math.max(r, Math.max(g, b));
        int spread = max - Math.min(r, Math.min(g, b));
        if (spread == 0) {
            return 0;
        }
        int base = r == max ? 0 : g == max ? 2 * SIXTH : 4 * SIXTH;
        int lean = r == max ? g - b : g == max ? b - r : r - g;
        int fine = base
                + Integer.signum(lean) * ((SIXTH * Math.abs(lean) + spread - 1) / spread)
                - (lean < 0 && base != 0 ? 1 : 0);
        return (Integer.signum(fine) * ((Math.abs(fine) + TWELFTHS / 2) / TWELFTHS)) & 0xff;
    }

    static int saturation(int r, int g, int b) {
        int max = Math.max(r, Math.max(g, b));
        int min = Math.min(r, Math.min(g, b));
        return max == min ? 0 : (2 * 255 * (max - min) + max - (min < 128 ? 1 : 0)) / (2 * max);
    }
}
