package c55.model.isp.bayer;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.Field;

/** Scales the signal above the black level; Iridix's input gain is a second one. Inferred; the rounding is chosen. */
public final class DigitalGain implements RowStage {
    private final KernelChoice simd;
    private final Field gainField;
    private final Field offsetField;
    private int gainQ8;
    private int black;
    private int width;

    public DigitalGain(Field gain, Field offset, KernelChoice simd) {
        this.simd = simd;
        gainField = gain;
        offsetField = offset;
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        gainQ8 = frame.bank().get(gainField);
        black = frame.bank().get(offsetField);
        width = frame.width();
        return gainQ8 != Lanes.UNITY;
    }

    @Override
    public void apply(int[][] row, int y) {
        Kernels kernels = simd.kernels();
        if (kernels != null && gainQ8 < Kernels.SMALL_GAIN_Q8) {
            kernels.gain(row[0], gainQ8, black, width);
        } else {
            scale(row[0], gainQ8, black, width);
        }
    }

    /** The difference is split, because 20 bits times 13 would pass an int. */
    private static void scale(int[] row, int gainQ8, int black, int width) {
        for (int x = 0; x < width; x++) {
            int d = row[x] - black;
            row[x] = Lanes.clamp((d >> 8) * gainQ8 + (((d & 255) * gainQ8 + 128) >> 8) + black, Lanes.BAYER_MAX);
        }
    }
}
