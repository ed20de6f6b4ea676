package c55.model.isp.rows;

import c55.model.isp.frame.LatchedFrame;
import c55.regmap.BayerOrder;
import c55.regmap.Size;
import java.util.Arrays;

/** A grid of Q4.12 gains stretched over the frame, corner nodes on corner pixels, and interpolated across and then down. */
public final class GainSurface {
    public static final int UNITY = 1 << 12;
    public static final int MAX = 0xffff;
    public static final int MAX_NODES = 32;

    /** By colour (R, G, B), then node row and column. */
    private final KernelChoice simd;

    private final int[][] nodes = new int[3][MAX_NODES * MAX_NODES];

    /** Each column's place among the nodes, in Q8. */
    private final int[] columnQ8;

    /** The node rows above and below the current row, stretched to full width, for even and odd rows. */
    private final int[][][] stretched;

    private final int[] stretchedNodeRow = new int[2];
    private BayerOrder order = BayerOrder.RGGB;
    private Size size = Size.MIN;
    private int across;
    private int down;

    public GainSurface(int capacity, KernelChoice simd) {
        this.simd = simd;
        columnQ8 = new int[capacity];
        stretched = new int[2][2][capacity];
    }

    public void reset(LatchedFrame frame, int nodesAcross, int nodesDown) {
        order = frame.order();
        size = frame.size();
        across = nodesAcross;
        down = nodesDown;
        Arrays.fill(stretchedNodeRow, -1);
        for (int x = 0; x < size.width(); x++) {
            columnQ8[x] = placeQ8(x, size.width(), across);
        }
    }

    public void setNode(int colour, int index, int gainQ12) {
        nodes[colour][index] = gainQ12;
    }

    public void gains(int y, int[] out) {
        int fractionQ8 = stretchFor(y);
        blend(stretched[y & 1][0], stretched[y & 1][1], fractionQ8, out, size.width());
    }

    /** Multiplies a row by its gains, which may be left in {@code scratch}. */
    public void apply(int[] row, int y, int[] scratch) {
        Kernels kernels = simd.kernels();
        if (kernels == null) {
            gains(y, scratch);
            multiply(row, scratch, size.width());
        } else {
            int fractionQ8 = stretchFor(y);
            kernels.shade(row, stretched[y & 1][0], stretched[y & 1][1], fractionQ8, size.width());
        }
    }

    /** Multiplies 20-bit samples by gains. The sample is split so that the product fits an int. */
    public static void multiply(int[] row, int[] gainsQ12, int width) {
        for (int x = 0; x < width; x++) {
            int v = row[x];
            int g = gainsQ12[x];
            row[x] = Lanes.min(((v >> 8) * g + (((v & 255) * g) >> 8) + 8) >> 4, Lanes.BAYER_MAX);
        }
    }

    /** Makes the two node rows around a row ready, and returns where it lies between them. */
    private int stretchFor(int y) {
        int place = placeQ8(y, size.height(), down);
        int nodeRow = place >> 8;
        int[][] pair = stretched[y & 1];
        int held = stretchedNodeRow[y & 1];
        if (held != nodeRow) {
            if (held >= 0 && held + 1 == nodeRow) {
                Lanes.copy(pair[1], pair[0], size.width());
            } else {
                stretch(nodeRow, y, pair[0]);
            }
            stretch(Math.min(nodeRow + 1, down - 1), y, pair[1]);
            stretchedNodeRow[y & 1] = nodeRow;
        }
        return place & 255;
    }

    private void stretch(int nodeRow, int y, int[] out) {
        int first = nodeRow * across;
        for (int parity = 0; parity < 2; parity++) {
            int[] grid = nodes[order.colourAt(parity, y)];
            for (int x = parity; x < size.width(); x += 2) {
                int node = columnQ8[x] >> 8;
                out[x] = lerp(grid[first + node], grid[first + Math.min(node + 1, across - 1)], columnQ8[x] & 255);
            }
        }
    }

    private static void blend(int[] above, int[] below, int fractionQ8, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = lerp(above[x], below[x], fractionQ8);
        }
    }

    private static int lerp(int a, int b, int fractionQ8) {
        return a + (((b - a) * fractionQ8 + 128) >> 8);
    }

    private static int placeQ8(int index, int length, int nodeCount) {
        return index * (nodeCount - 1) * 256 / Math.max(1, length - 1);
    }
}
