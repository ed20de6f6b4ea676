package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.ChannelRows;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.SensorOffsetsBlock;

/** Subtracts an offset for each colour, stopping at 0. Stated. */
public final class BlackLevel implements RowStage {
    private final SensorOffsetsBlock block;
    private final ChannelRows offsets;
    private int width;

    public BlackLevel(SensorOffsetsBlock block, int capacity) {
        this.block = block;
        offsets = new ChannelRows(capacity);
    }

    @Override
    public boolean configure(LatchedFrame frame) {

        width = frame.width();
        return offsets.set(frame, block, 0);
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        int[] offset = offsets.row(y);
        for (int x = 0; x < width; x++) {
            samples[x] = Lanes.positive(samples[x] - offset[x]);
        }
    }
}
