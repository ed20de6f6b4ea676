package c55.model.isp.bayer;

import static c55.regmap.C55.TEMPER;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Band;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowStage;
import c55.regmap.RegisterImage;
import c55.regmap.route.TemperFormat;

/** Temporal noise reduction: blends each pixel with the last result, less where they differ as motion does. Chosen. */
public final class Temper implements RowStage {
    private final TemperReference reference;
    private final Band.Claims claims;
    private final int[] previous;
    private final int[] weightQ8;
    private final byte[] line;
    private int motionThreshold;
    private int motionSlopeQ4;
    private int leastWeightQ8;
    private boolean finite;
    private boolean showAlpha;
    private boolean showMotion;
    private int width;

    public Temper(TemperReference reference, Band band, int capacity) {
        this.reference = reference;
        claims = band.claims();
        previous = new int[capacity];
        weightQ8 = new int[capacity];
        line = new byte[TemperReference.lineCapacity(capacity)];
    }

    @Override
    public boolean configure(LatchedFrame frame) {
        RegisterImage bank = frame.bank();
        motionThreshold = bank.get(TEMPER.motThresh);
        motionSlopeQ4 = bank.get(TEMPER.motSlope);
        leastWeightQ8 = 64 + 3 * bank.get(TEMPER.recursionLimit);
        finite = bank.get(TEMPER.mode) >= TemperFormat.FINITE_MODE;
        showAlpha = bank.isSet(TEMPER.showAlpha);
        showMotion = bank.isSet(TEMPER.showMotion);
        width = frame.width();
        return true;
    }

    @Override
    public void apply(int[][] row, int y) {
        int[] samples = row[0];
        reference.read(y, previous, line, width);
        fillGaps(previous, samples, width);
        Lanes.distance(samples, previous, weightQ8, width);
        motion(weightQ8, motionThreshold, motionSlopeQ4, width);
        boolean stores = claims.claim(y);
        // The finite mode remembers the input and not the result, so only two frames ever mix.
        if (stores && finite) {
            reference.write(y, samples, line, width);
        }
        blend(samples, previous, weightQ8, leastWeightQ8, width);
        if (stores && !finite) {
            reference.write(y, samples, line, width);
        }
        if (showAlpha || showMotion) {
            for (int x = 0; x < width; x++) {
                samples[x] = Math.min(Math.max(weightQ8[x], showAlpha ? leastWeightQ8 : 0) << 12, Lanes.BAYER_MAX);
            }
        }
    }

    /** A word that Temper has not written holds no history, so the pixel is its own reference. */
    private static void fillGaps(int[] previous, int[] current, int width) {
        for (int x = 0; x < width; x++) {
            int written = previous[x] >> 31;
            previous[x] = (previous[x] & Lanes.BAYER_MAX & written) | (current[x] & ~written);
        }
    }

    private static void motion(int[] distance, int threshold, int slopeQ4, int width) {
        for (int x = 0; x < width; x++) {
            distance[x] = Lanes.clamp((((distance[x] >> 8) - threshold) * slopeQ4) >> 4, Lanes.UNITY);
        }
    }

    private static void blend(int[] current, int[] previous, int[] motionQ8, int leastQ8, int width) {
        for (int x = 0; x < width; x++) {
            current[x] = previous[x] + (((current[x] - previous[x]) * Lanes.max(motionQ8[x], leastQ8) + 128) >> 8);
        }
    }
}
