package c55.driver.graph;

import c55.regmap.Rect;
import c55.regmap.Size;

/** Crops as Linux's {@code clamp_t} calls give them: unsigned, and with the upper bound winning over the lower. */
final class UncheckedCrop {
    private UncheckedCrop() {}

    /** The corner may go as far as {@code furthest}, and then the size is brought between {@code least} and what is left. */
    static Rect of(Rect wanted, Size frame, Size furthest, Size least) {
        int left = clamp(wanted.left(), 0, furthest.width());
        int top = clamp(wanted.top(), 0, furthest.height());
        return new Rect(
                left,
                top,
                clamp(wanted.width(), least.width(), frame.width() - left),
                clamp(wanted.height(), least.height(), frame.height() - top));
    }

    private static int clamp(int value, int least, int most) {
        return Integer.compareUnsigned(value, most) >= 0 ? most : Math.max(value, least);
    }
}
