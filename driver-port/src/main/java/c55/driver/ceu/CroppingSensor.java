package c55.driver.ceu;

import c55.regmap.Rect;
import c55.regmap.Size;

/** A sensor as the CEU's driver sees it. It may answer any request with something else. */
public interface CroppingSensor {
    /** The whole array. */
    Size bounds();

    /** Returns the window that it took. Its output size may change too. */
    Rect setCrop(Rect wanted);

    /** Asks for an output size. The window stays. */
    void setFormat(Size wanted);

    Size format();
}
