package c55.model.isp.rgb;

import static c55.regmap.C55.CNR;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.NeighbourPull;
import c55.model.isp.rows.RowStage;
import c55.model.isp.rows.WindowStage;

/** Smooths red and blue minus green, and leaves green alone. Chosen. */
public final class ColourNoiseReduction implements WindowStage {
    private static final int REACH = 2;

    private final NeighbourPull pull;
    private final int[] sum;
    private int limit;
    private int width;

    /** Goes just before this stage, and turns its input into differences from green. */
    public final RowStage toDifferences = new RowStage() {
        @Override
        public boolean configure(LatchedFrame frame) {
            return true;
        }

        @Override
        public void apply(int[][] row, int y) {
            Lanes.subtract(row[0], row[1], row[0], width);
            Lanes.subtract(row[2], row[1], row[2], width);
        }
    };

    public ColourNoiseReduction(int capacity, KernelChoice simd) {
        pull = new NeighbourPull(capacity, simd);
        sum = new int[capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        limit = (frame.bank().get(CNR.uvDeltaOffset) * frame.bank().get(CNR.deltaFactor)) >> 9;
        width = frame.width();
        return true;
    }

    @Override
    public int radius() {
        return REACH;
    }

    @Override
    public void apply(LineBuffer in, int y, int[][] out) {
        int[][] row = in.row(y);
        for (int c = 0; c <= 2; c += 2) {
            pull.sum(in, c, y, REACH, limit, limit, sum, width);
            smooth(row[c], sum, width);
            Lanes.addClamped(row[1], sum, Lanes.RGB_MAX, out[c], width);
        }
        Lanes.copy(row[1], out[1], width);
    }

    /** Each neighbour has a weight of 3/16. */
    private static void smooth(int[] difference, int[] pulls, int width) {
        for (int x = 0; x < width; x++) {
            pulls[x] = difference[x] + ((pulls[x] * 3 + 8) >> 4);
        }
    }
}
