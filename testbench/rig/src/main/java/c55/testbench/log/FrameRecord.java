package c55.testbench.log;

import c55.regmap.uapi.BlockType;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/**
 * What one frame was taken in and with, and how it came out.
 *
 * @param frame counted from the first that the ISP took, through every stream
 * @param values each measure that is known of it
 * @param blocks the parameter blocks that changed something for it
 */
public record FrameRecord(long frame, Map<Measure, Double> values, List<BlockType> blocks) {
    /** Throws NoSuchElementException for what is not known, such as the level of a frame that no pipe wrote. */
    public double get(Measure measure) {
        Double value = values.get(measure);
        if (value == null) {
            throw new NoSuchElementException("frame " + frame + " has no " + measure);
        }
        return value;
    }
}
