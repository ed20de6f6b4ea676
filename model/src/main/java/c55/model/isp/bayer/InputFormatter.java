package c55.model.isp.bayer;

import static c55.regmap.C55.INPUT_FORMATTER;
import static c55.regmap.C55.ISP_GLOBAL_SELECT;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.Alignment;
import c55.regmap.C55.InputBitWidth;
import c55.regmap.C55.InputMode;

/** Keeps the bits that the sensor drives, and aligns them to the top of the 20. Chosen. */
public final class InputFormatter implements RowStage {
    private int shiftUp;
    private int mask;
    private int width;

    @Override
    public boolean configure(LatchedFrame frame) {
        int select = frame.bank().get(INPUT_FORMATTER.inputBitwidthSelect);
        int unused = select >= InputBitWidth.BITS20 ? 0 : 12 - 2 * select;
        shiftUp = frame.shared().get(ISP_GLOBAL_SELECT.inputAlignment) == Alignment.LSB ? unused : 0;
        mask = Lanes.BAYER_MAX >> unused << unused;
        width = frame.width();
        return unused > 0 && frame.bank().get(INPUT_FORMATTER.modeIn) != InputMode.PASS_THROUGH;
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        for (int x = 0; x < width; x++) {
            samples[x] = (samples[x] << shiftUp) & mask;
        }
    }
}
