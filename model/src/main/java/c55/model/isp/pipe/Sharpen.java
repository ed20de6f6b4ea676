package c55.model.isp.pipe;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;
import c55.regmap.C55.SharpenView;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import java.util.Arrays;

/** Adds the Laplacian of luma to each colour, within limits on overshoot and undershoot. Chosen. */
final class Sharpen implements WindowStage {
    private final Pipe pipe;
    /** The luma of three rows, and which rows they are. Each row serves three outputs. */
    private final int[][] lumas;

    private final int[] held = new int[3];

    private final int[] other;
    private final int[] detail;
    private int redQ8;
    private int blueQ8;
    private int strengthQ4;
    private int undershoot;
    private int overshoot;
    private int view;
    private int width;

    Sharpen(Pipe pipe, int capacity) {
        this.pipe = pipe;
        lumas = new int[held.length][capacity];
        other = new int[capacity];
        detail = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        redQ8 = bank.get(pipe.sharpen.controlR);
        blueQ8 = bank.get(pipe.sharpen.controlB);
        strengthQ4 = bank.get(pipe.sharpen.strength);
        undershoot = bank.get(pipe.sharpen.clipStrMin) >> 2;
        overshoot = bank.get(pipe.sharpen.clipStrMax) >> 2;
        view = bank.get(pipe.sharpen.debug);
        Arrays.fill(held, Integer.MIN_VALUE);
        width = frame.pipe(pipe).size().width();
        return true;
    }

    @Override
    public int radius() {
        return 1;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int[] luma = luma(in, y);
        Lanes.shift(luma, -1, detail, width);
        Lanes.shift(luma, 1, other, width);
        across(luma, detail, other, width);
        down(luma(in, y - 1), luma(in, y + 1), detail, width);
        limit(detail, strengthQ4, undershoot, overshoot, width);
        for (int c = 0; c < 3; c++) {
            Lanes.addClamped(in.row(y)[c], detail, Lanes.RGB_MAX, out[c], width);
            for (int x = 0; (view == SharpenView.LUMA || view == SharpenView.MASK) && x < width; x++) {
                out[c][x] = Lanes.clamp(
                        view == SharpenView.LUMA ? luma[x] >> 8 : (Lanes.RGB_MAX + 1) / 2 + detail[x], Lanes.RGB_MAX);
            }
        }
    }

    /** In Q8. */
    private int[] luma(LineBuffer in, int y) {
        int slot = Math.floorMod(y, held.length);
        if (held[slot] != y) {
            held[slot] = y;
            Lanes.dot(in.row(y), redQ8, Lanes.UNITY - redQ8 - blueQ8, blueQ8, lumas[slot], width);
        }
        return lumas[slot];
    }

    private static void across(int[] centre, int[] left, int[] right, int width) {
        for (int x = 0; x < width; x++) {
            left[x] = (centre[x] << 2) - left[x] - right[x];
        }
    }

    private static void down(int[] above, int[] below, int[] sum, int width) {
        for (int x = 0; x < width; x++) {
            sum[x] -= above[x] + below[x];
        }
    }

    /** At a strength of 1 the detail added is a pixel's distance from the mean of its four neighbours. */
    private static void limit(int[] detailQ8, int strengthQ4, int undershoot, int overshoot, int width) {
        int span = undershoot + overshoot;
        for (int x = 0; x < width; x++) {
            detailQ8[x] = Lanes.clamp((((detailQ8[x] >> 8) * strengthQ4 + 32) >> 6) + undershoot, span) - undershoot;
        }
    }
}
