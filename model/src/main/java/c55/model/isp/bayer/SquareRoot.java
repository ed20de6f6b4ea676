package c55.model.isp.bayer;

import static c55.regmap.C55.SQRT;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;

/** Compresses samples so that shot noise is even across levels, keeping the 20-bit scale. Chosen. */
public final class SquareRoot implements RowStage {
    private int blackIn;
    private int blackOut;
    private long normalisationQ16;
    private int width;

    @Override
    public boolean configure(LatchedFrame frame) {
        blackIn = frame.bank().get(SQRT.blackLevelIn);
        blackOut = frame.bank().get(SQRT.blackLevelOut) << 8;
        normalisationQ16 = frame.bank().get(SQRT.normalization);
        width = frame.width();
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        for (int x = 0; x < width; x++) {
            // IEEE square roots are exact, so this is the integer root on every machine.
            long root = (long) Math.sqrt(Lanes.positive(samples[x] - blackIn) * 0x1p20);
            samples[x] = Lanes.min((int) ((root * normalisationQ16) >> 16) + blackOut, Lanes.BAYER_MAX);
        }
    }
}
