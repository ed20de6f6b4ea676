package c55.model.isp.frame;

import c55.model.device.DmaLines;
import c55.regmap.Plane;

/**
 * What one output writer writes of a frame.
 *
 * @param rowStep picture rows for each line in memory: 2 for 4:2:0 chroma
 */
public record PlanePlan(Plane plane, int baseMode, int planeSelect, int width, int rowStep, DmaLines lines) {
    public PlanePlan withLines(DmaLines newLines) {
        return newLines.equals(lines) ? this : new PlanePlan(plane, baseMode, planeSelect, width, rowStep, newLines);
    }
}
