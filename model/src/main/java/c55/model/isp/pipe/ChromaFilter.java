package c55.model.isp.pipe;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;
import c55.regmap.Pipe;
import c55.regmap.Size;

/**
 * Smooths the chroma that subsampling will keep: 1-2-1 across, sited on even columns, and the mean of each pair of rows,
 * given on the even one. The writers then drop the rest. Chosen.
 */
final class ChromaFilter implements WindowStage {
    private final KernelChoice simd;
    private final Pipe pipe;
    private final int[] left;
    private final int[] right;
    private boolean across;
    private boolean down;
    private Size size = Size.MIN;

    ChromaFilter(Pipe pipe, int capacity, KernelChoice simd) {
        this.simd = simd;
        this.pipe = pipe;
        left = new int[capacity];
        right = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        across = frame.bank().isSet(pipe.csConv.enableHorizontalDownsample);
        down = frame.pipe(pipe).halvesChromaRows();
        size = frame.pipe(pipe).size();
        return frame.bank().isSet(pipe.csConv.enableFilter) && (across || down);
    }

    @Override
    public int radius() {
        return down ? 1 : 0;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int width = size.width();
        int[][] row = in.row(y);
        take(row, 0, out);
        for (int c = 1; c < 3; c++) {
            if (down && (y & 1) == 1) {
                take(row, c, out);
                continue;
            }
            int[] next = in.row(down ? Math.min(y + 1, size.height() - 1) : y)[c];
            Kernels kernels = simd.kernels();
            if (kernels != null && across) {
                kernels.add(row[c], next, left, Lanes.MARGIN, width);
                Lanes.fillMargins(left, 0, width);
                kernels.smoothChroma(left, out[c], width);
                continue;
            }
            int[] pair = out[c];
            Lanes.add(row[c], next, pair, width);
            Lanes.shift(pair, across ? -1 : 0, left, width);
            Lanes.shift(pair, across ? 1 : 0, right, width);
            filter(left, pair, right, width);
        }
    }

    /** Each row is asked for once, so a plane that passes unchanged is exchanged and not copied. */
    private static void take(int[][] row, int plane, int[][] out) {
        int[] spare = out[plane];
        out[plane] = row[plane];
        row[plane] = spare;
    }

    private static void filter(int[] left, int[] centre, int[] right, int width) {
        for (int x = 0; x < width; x++) {
            centre[x] = (left[x] + (centre[x] << 1) + right[x] + 4) >> 3;
        }
    }
}
