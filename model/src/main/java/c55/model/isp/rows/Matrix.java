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
        most[row] = mostResult;
    }

    public void apply(int[][] row, int width) {
        Kernels kernels = simd.kernels();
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
