package c55.model.isp.bayer;

import static c55.regmap.C55.INPUT_FORMATTER;
import static c55.regmap.C55.ISP_GLOBAL_SELECT;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.Alignment;
import c55.regmap.C55.InputBitWidth;
import c55.regmap.C55.InputMode;
import c55.regmap.Stage;
import c55.regmap.route.WideRange;

/**
 * Keeps the bits that the sensor drives, and aligns them to the top of the 20, or expands them along four straight segments.
 * That the knee points are in the sensor's codes is inferred: with their reset values, 12 bits then just fill 20.
 */
public final class InputFormatter implements RowStage {

    /** Each segment's first code, and then one past any code. */
    private final int[] starts = {0, 0, 0, 0, Integer.MAX_VALUE};

    private final int[] slopeShifts = new int[WideRange.SLOPES.size()];
    private boolean expands;
    private int unused;
    private int planes;
    private int shiftUp;
    private int mask;
    private int width;

    @Override
    public boolean configure(LatchedFrame frame) {
        int select = frame.bank().get(INPUT_FORMATTER.inputBitwidthSelect);
        unused = select >= InputBitWidth.BITS20 ? 0 : 12 - 2 * select;
        shiftUp = frame.shared().get(ISP_GLOBAL_SELECT.inputAlignment) == Alignment.LSB ? unused : 0;
        mask = Lanes.BAYER_MAX >> unused << unused;
        width = frame.width();
        planes = frame.runs(Stage.FRAME_STITCH) ? 2 : 1;
        expands = frame.bank().get(INPUT_FORMATTER.modeIn) == InputMode.KNEE_POINTS;
        for (int i = 0; i < WideRange.KNEE_POINTS.size(); i++) {
            starts[i + 1] = frame.bank().get(WideRange.KNEE_POINTS.get(i));
        }
        for (int i = 0; i < WideRange.SLOPES.size(); i++) {
            slopeShifts[i] = frame.bank().get(WideRange.SLOPES.get(i));
        }
        return (unused > 0 || expands) && frame.bank().get(INPUT_FORMATTER.modeIn) != InputMode.PASS_THROUGH;
    }

    @Override
    public void apply(int[][] row, int y) {
        for (int plane = 0; plane < planes; plane++) {
            int[] samples = row[plane];
            for (int x = 0; x < width; x++) {
                samples[x] = (samples[x] << shiftUp) & mask;
            }
            for (int x = 0; expands && x < width; x++) {
                samples[x] = expand(samples[x] >> unused);
            }
        }
    }

    private int expand(int code) {
        long level = 0;
        for (int i = 0; i < slopeShifts.length; i++) {
            level += (long) Math.max(0, Math.min(code, starts[i + 1]) - starts[i]) << slopeShifts[i];
        }
        return (int) Math.min(level, Lanes.BAYER_MAX);
    }
}
