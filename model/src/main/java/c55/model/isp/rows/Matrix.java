package c55.model.isp.rows;

import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.SignMagnitude;
import java.util.List;

/** A 3x3 matrix of Q8 sign-and-magnitude fields, with an offset, rounding and limits for each result. */
public final class Matrix {
    private final KernelChoice simd;
    private final List<Field> fields;
    private final int droppedBits;
    private final int[] coefficients = new int[9];
    private final int[] bias = new int[3];
    private final int[] least = new int[3];
    private final int[] most = new int[3];
    private final int[][] sums;

    /** For each row, its coefficients and its bias, such that the result is their sum rounded to the nearest. */
    private final float[] terms = new float[12];

    /** For each row, whether a float holds each of its sums exactly. */
    private final boolean[] small = new boolean[3];

    /** The fields go row by row. */
    public Matrix(List<Field> fields, int droppedBits, int capacity, KernelChoice simd) {
        this.simd = simd;
        this.fields = fields;
        this.droppedBits = droppedBits;
        sums = new int[3][capacity];
    }

    public void setRow(RegisterImage bank, int row, int offset, int leastResult, int mostResult) {
        for (int i = 3 * row; i < 3 * row + 3; i++) {
            coefficients[i] = SignMagnitude.read(bank, fields.get(i));
        }
        bias[row] = (offset << droppedBits) + (1 << (droppedBits - 1));
        least[row] = leastResult;
        float unit = 1 << droppedBits;
        int largest = Math.abs(bias[row]) + (1 << droppedBits);
        for (int i = 0; i < 3; i++) {
            terms[4 * row + i] = coefficients[3 * row + i] / unit;
            largest += Math.abs(coefficients[3 * row + i]) * Lanes.RGB_MAX;
        }
        // Half a step off the middle, so that no sum is a tie.
        terms[4 * row + 3] = (bias[row] + 0.5f) / unit - 0.5f;
        small[row] = largest < 1 << 23;
        most[row] = mostResult;
    }

    public void apply(int[][] row, int width) {
        Kernels kernels = simd.kernels();
        if (kernels != null && small[0] && small[1] && small[2]) {
            kernels.smallMatrix(row, terms, least, most, width);
            return;
        }
        if (kernels != null) {
            kernels.matrix(row, coefficients, bias, droppedBits, least, most, width);
            return;
        }
        for (int c = 0; c < 3; c++) {
            Lanes.dot(row, coefficients[3 * c], coefficients[3 * c + 1], coefficients[3 * c + 2], sums[c], width);
        }
        for (int c = 0; c < 3; c++) {
            finish(sums[c], bias[c], droppedBits, least[c], most[c], row[c], width);
        }
    }

    private static void finish(int[] sums, int bias, int bits, int least, int most, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = Lanes.min(Lanes.max((sums[x] + bias) >> bits, least), most);
        }
    }
}
