package c55.model.isp.bayer;

import static c55.regmap.C55.SQUARE_BE;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;

/** Undoes {@link SquareRoot}. Chosen. */
public final class Square implements RowStage {
    private int blackIn;
    private int blackOut;
    private long normalisationQ16;
    private int width;

    @Override
    public boolean configure(LatchedFrame frame) {
        blackIn = frame.bank().get(SQUARE_BE.blackLevelIn) << 8;
        blackOut = frame.bank().get(SQUARE_BE.blackLevelOut);
        normalisationQ16 = frame.bank().get(SQUARE_BE.normalization);
        width = frame.width();
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        for (int x = 0; x < width; x++) {
            long root = Lanes.positive(samples[x] - blackIn);
            long square = (root * root + Lanes.BAYER_MAX) >> 20;
            samples[x] = Lanes.min((int) ((square * normalisationQ16) >> 16) + blackOut, Lanes.BAYER_MAX);
        }
    }
}
