package c55.model.isp.bayer;

import static c55.regmap.C55.RAW_FRONTEND;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.WindowStage;
import c55.regmap.RegisterImage;

/** Pulls in a pixel that lies well outside the range of its four nearest neighbours of the same colour. Chosen. */
public final class DefectCorrection implements WindowStage {
    private final KernelChoice simd;
    private final int[] low;
    private final int[] high;
    private final int[] left;
    private final int[] right;
    private int threshold;
    private int slope;
    private boolean bright;
    private boolean dark;
    private boolean show;
    private int width;

    public DefectCorrection(int capacity, KernelChoice simd) {
        this.simd = simd;
        low = new int[capacity];
        high = new int[capacity];
        left = new int[capacity];
        right = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        threshold = bank.get(RAW_FRONTEND.dpThreshold) << 8;
        slope = bank.get(RAW_FRONTEND.dpSlope);
        bright = !bank.isSet(RAW_FRONTEND.brightDisable);
        dark = !bank.isSet(RAW_FRONTEND.darkDisable);
        show = bank.isSet(RAW_FRONTEND.showDynamicDefectPixel);
        width = frame.width();
        return bright || dark;
    }

    @Override
    public int radius() {
        return 2;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int[] above = in.row(y - 2)[0];
        int[] centre = in.row(y)[0];
        int[] below = in.row(y + 2)[0];
        Kernels kernels = simd.kernels();
        if (kernels != null && bright && dark && !show) {
            Lanes.pad(centre, left, width);
            kernels.correctDefects(above, left, below, threshold, slope, out[0], width);
            return;
        }
        Lanes.shift(centre, -2, left, width);
        Lanes.shift(centre, 2, right, width);
        sort(above, below, low, high, width);
        widen(left, low, high, width);
        widen(right, low, high, width);
        int[] margin = left;
        margins(low, high, threshold, slope, margin, width);
        int[] result = out[0];
        Lanes.copy(centre, result, width);
        if (bright) {
            lower(result, high, margin, width);
        }
        if (dark) {
            raise(result, low, margin, width);
        }
        if (show) {
            for (int x = 0; x < width; x++) {
                result[x] = result[x] == centre[x] ? centre[x] : Lanes.BAYER_MAX;
            }
        }
    }

    private static void sort(int[] a, int[] b, int[] low, int[] high, int width) {
        for (int x = 0; x < width; x++) {
            int p = a[x];
            int q = b[x];
            low[x] = Lanes.min(p, q);
            high[x] = Lanes.max(p, q);
        }
    }

    private static void widen(int[] in, int[] low, int[] high, int width) {
        for (int x = 0; x < width; x++) {
            int v = in[x];
            low[x] = Lanes.min(low[x], v);
            high[x] = Lanes.max(high[x], v);
        }
    }

    /** Busy areas get a wider margin, so that detail is not taken for defects. */
    private static void margins(int[] low, int[] high, int threshold, int slope, int[] margin, int width) {
        for (int x = 0; x < width; x++) {
            margin[x] = threshold + ((((high[x] - low[x]) >> 8) * slope) >> 1);
        }
    }

    private static void lower(int[] row, int[] high, int[] margin, int width) {
        for (int x = 0; x < width; x++) {
            int excess = row[x] - high[x];
            row[x] -= excess & ((margin[x] - excess) >> 31);
        }
    }

    private static void raise(int[] row, int[] low, int[] margin, int width) {
        for (int x = 0; x < width; x++) {
            int shortfall = low[x] - row[x];
            row[x] += shortfall & ((margin[x] - shortfall) >> 31);
        }
    }
}
