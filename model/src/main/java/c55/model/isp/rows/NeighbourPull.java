package c55.model.isp.rows;

import java.util.Arrays;

/** The core of both noise filters: how far four neighbours pull a pixel, when each may pull only so far. */
public final class NeighbourPull {
    private final int[] shifted;

    private final KernelChoice simd;

    public NeighbourPull(int capacity, KernelChoice simd) {
        this.simd = simd;
        shifted = new int[capacity];
    }

    /** Sums the limited differences to the pixels {@code reach} away on each side. An edge is a large difference, so it survives. */
    public void sum(LineBuffer in, int plane, int y, int reach, int limitAcross, int limitDown, int[] sum, int width) {
        int[] centre = in.row(y)[plane];
        Kernels kernels = simd.kernels();
        if (kernels != null) {
            Lanes.pad(centre, shifted, width);
            kernels.pull(
                    in.row(y - reach)[plane],
                    shifted,
                    in.row(y + reach)[plane],
                    reach,
                    limitAcross,
                    limitDown,
                    sum,
                    width);
            return;
        }
        Arrays.fill(sum, 0, width, 0);
        for (int step = -reach; step <= reach; step += 2 * reach) {
            Lanes.shift(centre, step, shifted, width);
            pull(centre, shifted, limitAcross, sum, width);
            pull(centre, in.row(y + step)[plane], limitDown, sum, width);
        }
    }

    private static void pull(int[] centre, int[] neighbour, int limit, int[] sum, int width) {
        int span = 2 * limit;
        for (int x = 0; x < width; x++) {
            sum[x] += Lanes.clamp(neighbour[x] - centre[x] + limit, span) - limit;
        }
    }
}
