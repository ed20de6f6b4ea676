package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;
import c55.regmap.BayerOrder;

/** The demosaic's second half: red and blue follow green, by their interpolated difference from it. Gives 12-bit RGB. Chosen. */
public final class RedBlueInterpolation implements WindowStage {
    private final KernelChoice simd;
    private final int[] left;
    private final int[] right;
    private final int[] vertical;
    private BayerOrder order = BayerOrder.RGGB;
    private int width;

    public RedBlueInterpolation(int capacity, KernelChoice simd) {
        this.simd = simd;
        left = new int[capacity];
        right = new int[capacity];
        vertical = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        order = frame.order();
        width = frame.width();
        return true;
    }

    @Override
    public int radius() {
        return 1;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int[] green = in.row(y)[0];
        int inThisRow = order.channelAt(0, y) < BayerOrder.GB ? 0 : 2;
        Kernels kernels = simd.kernels();
        if (kernels != null) {
            kernels.redAndBlue(in.row(y - 1)[2], in.row(y)[2], in.row(y + 1)[2], green, inThisRow, out, width);
            return;
        }
        spread(in.row(y)[1], 1, green, out[inThisRow]);
        Lanes.add(in.row(y - 1)[1], in.row(y + 1)[1], vertical, width);
        spread(vertical, 2, green, out[2 - inThisRow]);
        Lanes.round(green, 8, Lanes.RGB_MAX, out[1], width);
    }

    /** Every second difference is 0, so one 1-2-1 filter both keeps the known ones and fills the gaps. */
    private void spread(int[] differences, int bits, int[] green, int[] out) {

        Lanes.shift(differences, -1, left, width);
        Lanes.shift(differences, 1, right, width);
        filter(left, differences, right, bits, width);
        addGreen(left, green, out, width);
    }

    private static void filter(int[] left, int[] centre, int[] right, int bits, int width) {
        for (int x = 0; x < width; x++) {
            left[x] = (left[x] + (centre[x] << 1) + right[x]) >> bits;
        }
    }

    private static void addGreen(int[] difference, int[] green, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = Lanes.clamp((green[x] + difference[x] + 128) >> 8, Lanes.RGB_MAX);
        }
    }
}
