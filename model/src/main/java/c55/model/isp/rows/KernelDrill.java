package c55.model.isp.rows;

/**
 * Calls the usual kernels on a few samples. The flags of the {@code c55} command then have each one compiled at once, so
 * no real row goes through the interpreter.
 */
final class KernelDrill {
    private static final int CALLS = 24;

    private KernelDrill() {}

    static void run(Kernels kernels) {
        int width = 2 * kernels.lanes();
        int[][] rows = new int[5][Lanes.capacity(width)];
        int[] a = rows[0];
        int[] b = rows[1];
        int[] c = rows[2];
        int[] zeros = new int[Lanes.SLACK];
        for (int call = 0; call < CALLS; call++) {
            kernels.widen(new short[a.length], 0, 0, a, zeros, width);
            kernels.gain(a, 0, 0, width);
            kernels.focusLevels(a, 0, b, 0, width);
            kernels.sumFocus(a, zeros, 0, 0, 0, b, rows, width);
            kernels.correctDefects(a, b, c, 0, 0, a, width);
            kernels.balance(a, b, c, width);
            kernels.countBelow(a, zeros, rows, width);
            kernels.shade(a, b, c, 0, width);
            kernels.green(rows, a, rows, width);
        }
        byte[] line = new byte[2 * a.length];
        for (int call = 0; call < CALLS; call++) {
            kernels.redAndBlue(a, b, c, a, 0, rows, width);
            kernels.sumGreys(rows, 0, 0, zeros, rows, width);
            kernels.smallMatrix(rows, new float[Lanes.SLACK], zeros, zeros, width);
            kernels.add(a, b, c, 0, width);
            kernels.smoothChroma(a, b, width);
            kernels.narrow(a, 0, line, width);
            kernels.narrowPairs(a, b, 0, line, width);
        }
    }
}
