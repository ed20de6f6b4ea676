package c55.model.isp.pipe;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.C55.Alignment;
import c55.regmap.Pipe;

/** Cuts 10 bits to between 9 and 6, through a 4x4 ordered dither. The controls are stated; the pattern is chosen. */
final class Dither implements RowStage {
    private static final int[][] THRESHOLDS = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    private final Pipe pipe;
    private final int[][] noise;
    private int droppedBits;
    private int shiftUp;
    private int width;

    Dither(Pipe pipe, int capacity) {
        this.pipe = pipe;
        noise = new int[THRESHOLDS.length][capacity];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        droppedBits = frame.bank().get(pipe.dither.ditherAmount) + 1;
        shiftUp = frame.bank().get(pipe.dither.shiftMode) == Alignment.MSB ? droppedBits : 0;
        width = frame.pipe(pipe).size().width();
        for (int y = 0; y < noise.length; y++) {
            for (int x = 0; x < width; x++) {
                noise[y][x] = THRESHOLDS[y][x & 3] >> (4 - droppedBits);
            }
        }
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        for (int[] plane : row) {
            quantise(plane, noise[y & 3], droppedBits, shiftUp, width);
        }
    }

    private static void quantise(int[] row, int[] noise, int droppedBits, int shiftUp, int width) {
        for (int x = 0; x < width; x++) {
            row[x] = Lanes.min(row[x] + noise[x], Lanes.YUV_MAX) >> droppedBits << shiftUp;
        }
    }
}
