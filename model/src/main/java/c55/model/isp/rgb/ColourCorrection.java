package c55.model.isp.rgb;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.Matrix;
import c55.model.isp.rows.RowStage;
import c55.regmap.CcmFields;

/** Offset, then gain, then a 3x3 matrix. The order and formats are stated; rounding and clamping are chosen. */
public final class ColourCorrection implements RowStage {

    private final int[] offsets = new int[3];
    private final int[] gainsQ8 = new int[3];
    private final Matrix matrix;
    private int width;

    public ColourCorrection(int capacity, KernelChoice simd) {
        matrix = new Matrix(CcmFields.MATRIX, 8, capacity, simd);
    }

    /** The first two steps, which gamma shares. */
    public static int offsetThenGain(int sample, int offset, int gainQ8) {
        return Lanes.min((Lanes.positive(sample - offset) * gainQ8 + 128) >> 8, Lanes.RGB_MAX);
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        for (int c = 0; c < 3; c++) {
            offsets[c] = frame.bank().get(CcmFields.OFFSETS.get(c));
            gainsQ8[c] = frame.bank().get(CcmFields.GAINS.get(c));
            matrix.setRow(frame.bank(), c, 0, 0, Lanes.RGB_MAX);
        }
        width = frame.width();
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        for (int c = 0; c < 3; c++) {
            if (offsets[c] != 0 || gainsQ8[c] != Lanes.UNITY) {
                level(row[c], offsets[c], gainsQ8[c], width);
            }
        }
        matrix.apply(row, width);
    }

    private static void level(int[] row, int offset, int gainQ8, int width) {
        for (int x = 0; x < width; x++) {
            row[x] = offsetThenGain(row[x], offset, gainQ8);
        }
    }
}
