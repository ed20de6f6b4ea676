package c55.driver.ceu;

import c55.regmap.CeuScaling;
import c55.regmap.Rect;
import c55.regmap.Size;

/**
 * The nested windows of the CEU's document.
 *
 * @param sensorCrop (2), in the array
 * @param sensorOutput (3)
 * @param window (4), the CEU's crop in the sensor's output
 * @param crop (5), the user's crop in the array
 * @param output (6)
 */
public record Geometry(Rect sensorCrop, Size sensorOutput, Rect window, Rect crop, Size output) {
    public int horizontalScale() {
        return CeuScaling.scaleFor(window.width(), output.width());
    }

    public int verticalScale() {
        return CeuScaling.scaleFor(window.height(), output.height());
    }
}
