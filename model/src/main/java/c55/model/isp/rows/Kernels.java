package c55.model.isp.rows;

/**
 * Loops that JDK 17 will not vectorise, or not as one pass. Each gives the same numbers as the plain loops of the stage that
 * calls it, which are the ones to read.
 *
 * <p>They work on whole vectors, so they read and write up to {@link Lanes#SLACK} columns past the width. A padded row is one
 * that {@link Lanes#pad} has made.
 */
public interface Kernels {
    /** Twenty bits times a gain under this fit an int. */
    int SMALL_GAIN_Q8 = 1 << 11;

    /** Samples in one of this processor's vectors. */
    int lanes();

    /** Samples from words, whose bits are also gathered in {@code seen}. */
    void widen(short[] line, int down, int up, int[] samples, int[] seen, int width);

    /** The digital gain, for gains under {@link #SMALL_GAIN_Q8}. */
    void gain(int[] row, int gainQ8, int black, int width);

    /** White balance, from one row into another or the same. */
    void balance(int[] in, int[] gainsQ8, int[] out, int width);

    /** {@link GainSurface#apply}. */
    void shade(int[] row, int[] above, int[] below, int fractionQ8, int width);

    /** Defect correction, of both bright and dark pixels. */
    void correctDefects(int[] above, int[] padded, int[] below, int threshold, int slope, int[] out, int width);

    /** Green interpolation, from five rows of which the middle one is padded. It fills planes 0 and 2, but not the margins. */
    void green(int[][] rows, int[] missing, int[][] out, int width);

    /** Red and blue interpolation, from three padded rows of differences. {@code own} is the colour that the middle row has. */
    void redAndBlue(int[] above, int[] middle, int[] below, int[] green, int own, int[][] out, int width);

    /** The chroma filter's 1-2-1 over the sum of two rows, rounded. */
    void smoothChroma(int[] padded, int[] out, int width);

    /** {@link Matrix#apply}. */
    void matrix(int[][] row, int[] k, int[] bias, int bits, int[] least, int[] most, int width);

    /** The same in floats, which multiply more quickly. The terms are those of {@link Matrix#terms}. */
    void smallMatrix(int[][] row, float[] terms, int[] least, int[] most, int width);

    /** The AWB engine's sums of R, G, B and pixels, for an untrimmed box: least and most R/G, then B/G. */
    void sumGreys(int[][] row, int darkest, int brightest, int[] boxQ8, int[][] sums, int width);

    /** The AF engine's 12-bit levels, written from column {@code first} on. */
    void focusLevels(int[] row, int black, int[] levels, int first, int width);

    /** The sum of two rows, written from column {@code first} on. */
    void add(int[] a, int[] b, int[] sum, int first, int width);

    /**
     * The AF engine's sums of squared level and squared response, over the columns that the mask has.
     *
     * @param distances the places in {@code paddedLevels}, from the pixel's own, of five taps that share the coefficient {@code outer}
     */
    void sumFocus(
            int[] paddedLevels, int[] distances, int centre, int outer, int shift, int[] mask, int[][] sums, int width);

    /** Adds one to each column of {@code counts[i]} whose sample is under {@code thresholds[i]}, for four thresholds. */
    void countBelow(int[] row, int[] thresholds, int[][] counts, int width);

    /** The scaler's vertical pass over eight rows, rounded, from column {@code first} on. */
    void filterDown(int[][] rows, int first, int[] taps, int firstTap, int bits, int[] padded, int width);

    /** {@link NeighbourPull#sum}, from a padded row and the rows above and below it. */
    void pull(int[] above, int[] padded, int[] below, int reach, int limitAcross, int limitDown, int[] sum, int width);

    /** A byte for each column. */
    void narrow(int[] row, int drop, byte[] line, int width);

    /** A byte from each of two rows, for each even column. */
    void narrowPairs(int[] first, int[] second, int drop, byte[] line, int width);
}
