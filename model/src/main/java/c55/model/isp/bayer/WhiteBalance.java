package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.ChannelRows;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.ChannelGainsBlock;

/** A Q4.8 gain for each colour. Stated; the rounding is chosen. */
public final class WhiteBalance implements RowStage {
    private final KernelChoice simd;
    private final ChannelGainsBlock block;
    private final ChannelRows gainsQ8;
    private int width;

    public WhiteBalance(ChannelGainsBlock block, int capacity, KernelChoice simd) {
        this.simd = simd;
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
        apply(row[0], y, row[0]);
    }

    public void apply(int[] in, int y, int[] out) {
        Kernels kernels = simd.kernels();
        if (kernels != null) {
            kernels.balance(in, gainsQ8.row(y), out, width);
        } else {
            multiply(in, gainsQ8.row(y), out, width);
        }
    }

    private static void multiply(int[] in, int[] gainsQ8, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            // 20 bits times 12 fill an unsigned int.
            out[x] = Lanes.min((in[x] * gainsQ8[x] + 128) >>> 8, Lanes.BAYER_MAX);
        }
    }
}
