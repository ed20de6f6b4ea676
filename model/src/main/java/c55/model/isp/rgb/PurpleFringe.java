package c55.model.isp.rgb;

import static c55.regmap.C55.PF_CORRECTION;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;
import c55.regmap.C55.FringeView;

/** Takes out what red and blue both have over green, but only beside a strong edge. Chosen. */
public final class PurpleFringe implements WindowStage {
    private final int[] edge;
    private final int[] left;
    private final int[] right;
    private int edgeThreshold;
    private int strengthQ10;
    private int view;
    private int width;

    public PurpleFringe(int capacity) {
        edge = new int[capacity];
        left = new int[capacity];
        right = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        edgeThreshold = frame.bank().get(PF_CORRECTION.sadThresh);
        strengthQ10 = Math.min(frame.bank().get(PF_CORRECTION.purpleStrength), 1024);
        width = frame.width();
        view = frame.bank().get(PF_CORRECTION.debugSel);
        return strengthQ10 > 0 || view != FringeView.NORMAL;
    }

    @Override
    public int radius() {
        return 1;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int[][] rgb = in.row(y);
        Lanes.distance(in.row(y - 1)[1], in.row(y + 1)[1], edge, width);
        Lanes.shift(rgb[1], -1, left, width);
        Lanes.shift(rgb[1], 1, right, width);
        addDistance(left, right, edge, width);
        int[] fringe = left;
        purple(rgb[0], rgb[1], rgb[2], fringe, width);
        gate(fringe, strengthQ10, edge, edgeThreshold, width);
        Lanes.subtract(rgb[0], fringe, out[0], width);
        Lanes.copy(rgb[1], out[1], width);
        Lanes.subtract(rgb[2], fringe, out[2], width);
        if (view != FringeView.NORMAL && view <= FringeView.PF_MASK) {
            show(fringe, out);
        }
    }

    /** Our filter has only two of the masks. It acts as if the others let everything through. */
    private void show(int[] fringe, int[][] out) {
        for (int[] plane : out) {
            for (int x = 0; x < width; x++) {
                plane[x] = view == FringeView.PF_MASK
                        ? fringe[x]
                        : view == FringeView.SAD_MASK && edge[x] <= edgeThreshold ? 0 : Lanes.RGB_MAX;
            }
        }
    }

    private static void addDistance(int[] a, int[] b, int[] sum, int width) {
        for (int x = 0; x < width; x++) {
            sum[x] += Math.abs(a[x] - b[x]);
        }
    }

    private static void purple(int[] r, int[] g, int[] b, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = Lanes.positive(Lanes.min(r[x], b[x]) - g[x]);
        }
    }

    private static void gate(int[] purple, int strengthQ10, int[] edge, int threshold, int width) {
        for (int x = 0; x < width; x++) {
            purple[x] = ((purple[x] * strengthQ10) >> 10) & ((threshold - edge[x]) >> 31);
        }
    }
}
