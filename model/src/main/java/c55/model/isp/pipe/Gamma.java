package c55.model.isp.pipe;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rgb.ColourCorrection;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import java.util.List;

/** Offset, then gain, then a 129-node table. The order is stated; the linear interpolation is chosen. */
final class Gamma implements RowStage {
    private static final int NODE_BITS = 5;
    private static final int NODE_SPACING = 1 << NODE_BITS;

    private final Pipe pipe;
    private final List<Field> offsets;
    private final List<Field> gains;
    private final int[] nodes;
    /** In 16 bits, so that they leave room for a row in the first-level cache. */
    private final char[][] curves = new char[3][Lanes.RGB_MAX + 1];

    private final char[][] used = curves.clone();
    private int width;

    Gamma(Pipe pipe) {
        this.pipe = pipe;
        offsets = List.of(pipe.gamma.offsetR, pipe.gamma.offsetG, pipe.gamma.offsetB);
        gains = List.of(pipe.gamma.gainR, pipe.gamma.gainG, pipe.gamma.gainB);
        nodes = new int[pipe.gammaMemory().length()];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        width = frame.pipe(pipe).size().width();
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = bank.get(pipe.gammaMemory(), i) & Lanes.RGB_MAX;
        }
        for (int c = 0; c < 3; c++) {
            int offset = bank.get(offsets.get(c));
            int gainQ8 = bank.get(gains.get(c));
            // The colours usually agree, and then one table serves them all.
            boolean same = c > 0 && offset == bank.get(offsets.get(0)) && gainQ8 == bank.get(gains.get(0));
            used[c] = curves[same ? 0 : c];
            if (!same) {
                tabulate(offset, gainQ8, curves[c]);
            }
        }
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        apply(row, 0, row);
    }

    /** From one row, starting at a column, into another. */
    void apply(int[][] in, int first, int[][] out) {
        for (int c = 0; c < 3; c++) {
            lookUp(in[c], first, used[c], out[c], width);
        }
    }

    private void tabulate(int offset, int gainQ8, char[] curve) {
        for (int sample = 0; sample < curve.length; sample++) {
            int v = ColourCorrection.offsetThenGain(sample, offset, gainQ8);
            int fraction = v & (NODE_SPACING - 1);
            curve[sample] = (char) ((nodes[v >> NODE_BITS] * (NODE_SPACING - fraction)
                            + nodes[(v >> NODE_BITS) + 1] * fraction
                            + NODE_SPACING / 2)
                    >> NODE_BITS);
        }
    }

    /** Masking with the table's length lets the compiler drop its bounds check. */
    private static void lookUp(int[] in, int first, char[] curve, int[] out, int width) {
        for (int x = 0; x < width; x++) {
            out[x] = curve[in[first + x] & (curve.length - 1)];
        }
    }
}
