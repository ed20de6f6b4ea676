package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.ChannelRows;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.ChannelGainsBlock;

/** A Q4.8 gain for each colour. Stated; the rounding is chosen. */
public final class WhiteBalance implements RowStage {
    private final ChannelGainsBlock block;
    private final ChannelRows gainsQ8;
    private int width;

    public WhiteBalance(ChannelGainsBlock block, int capacity) {
        this.block = block;
        gainsQ8 = new ChannelRows(capacity);
    }

    @Override
    public boolean configure(LatchedFrame frame) {

        width = frame.width();
        return gainsQ8.set(frame, block, Lanes.UNITY);
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        int[] gain = gainsQ8.row(y);
        for (int x = 0; x < width; x++) {
            // 20 bits times 12 fill an unsigned int.
            samples[x] = Lanes.min((samples[x] * gain[x] + 128) >>> 8, Lanes.BAYER_MAX);
        }
    }
}
