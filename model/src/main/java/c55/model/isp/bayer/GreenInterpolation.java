package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.ChannelRows;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;

/**
 * The demosaic's first half, after Hamilton and Adams: green is interpolated along whichever axis changes less.
 * Plane 0 becomes green, and plane 1 the sample minus green, which is 0 on green pixels. Plane 2 is plane 1
 * padded, for the kernels. Chosen.
 */
public final class GreenInterpolation implements WindowStage {
    private final KernelChoice simd;
    private final ChannelRows missing;
    private final int[] before;
    private final int[] after;
    private final int[] curve;
    private final int[] changeAcross;
    private final int[] changeDown;
    private final int[] greenDown;
    private final int[][] window = new int[5][];
    private int width;

    public GreenInterpolation(int capacity, KernelChoice simd) {
        this.simd = simd;
        missing = new ChannelRows(capacity);
        before = new int[capacity];
        after = new int[capacity];
        curve = new int[capacity];
        changeAcross = new int[capacity];
        changeDown = new int[capacity];
        greenDown = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        width = frame.width();
        return missing.set(frame, -1, 0, 0, -1, 0);
    }

    @Override
    public int radius() {
        return 2;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int[] centre = in.row(y)[0];
        Kernels kernels = simd.kernels();
        if (kernels != null) {
            Lanes.pad(centre, before, width);
            for (int i = 0; i < window.length; i++) {
                window[i] = i == 2 ? before : in.row(y - 2 + i)[0];
            }
            kernels.green(window, missing.row(y), out, width);
            Lanes.fillMargins(out[2], 0, width);
            return;
        }
        int[] green = out[0];
        curvature(in.row(y - 2)[0], centre, in.row(y + 2)[0], curve, width);
        estimate(in.row(y - 1)[0], in.row(y + 1)[0], curve, greenDown, width);
        change(in.row(y - 1)[0], in.row(y + 1)[0], curve, changeDown, width);

        Lanes.shift(centre, -2, before, width);
        Lanes.shift(centre, 2, after, width);
        curvature(before, centre, after, curve, width);
        Lanes.shift(centre, -1, before, width);
        Lanes.shift(centre, 1, after, width);
        estimate(before, after, curve, green, width);
        change(before, after, curve, changeAcross, width);

        choose(green, changeAcross, greenDown, changeDown, width);
        differences(centre, green, missing.row(y), out[1], width);
        Lanes.subtract(centre, out[1], green, width);
        Lanes.pad(out[1], out[2], width);
    }

    private static void curvature(int[] before, int[] centre, int[] after, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = (centre[x] << 1) - before[x] - after[x];
        }
    }

    /** Four times green. */
    private static void estimate(int[] before, int[] after, int[] curve, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = ((before[x] + after[x]) << 1) + curve[x];
        }
    }

    private static void change(int[] before, int[] after, int[] curve, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = Math.abs(before[x] - after[x]) + Math.abs(curve[x]);
        }
    }

    private static void choose(int[] across, int[] changeAcross, int[] down, int[] changeDown, int width) {
        for (int x = 0; x < width; x++) {
            across[x] += (down[x] - across[x]) & ((changeDown[x] - changeAcross[x]) >> 31);
        }
    }

    private static void differences(int[] centre, int[] fourGreens, int[] missing, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = (centre[x] - Lanes.clamp((fourGreens[x] + 2) >> 2, Lanes.BAYER_MAX)) & missing[x];
        }
    }
}
