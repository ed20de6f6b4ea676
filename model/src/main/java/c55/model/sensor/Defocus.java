package c55.model.sensor;

import c55.model.soc.FrameSource;

/** Blurs a mosaic's colours each with itself, as a lens that is out of focus does. The square kernel is chosen. */
final class Defocus {
    /** The blur's radius for each dioptre of error, as a share of the picture's width. */
    private static final double RADIUS_PER_DIOPTRE = 0.003;

    /** Down the picture, this many rows stand for all that the blur covers. */
    private static final int ROWS = 5;

    private final FrameSource source;
    private final int width;
    private final int height;

    /** In 2x2 cells. */
    private final double radius;

    Defocus(FrameSource source, double dioptres) {
        this.source = source;
        width = source.mode().size().width();
        height = source.mode().size().height();
        radius = Math.abs(dioptres) * RADIUS_PER_DIOPTRE * width / 2;
    }

    void readRow(long frame, int y, int[][] planes) {
        if (radius == 0) {
            source.readCleanRow(frame, y, planes);
            return;
        }
        // Each entry is the sum of the samples of its colour to its left.
        long[] sums = new long[width + 2];
        int last = -1;
        for (int tap = 0; tap < ROWS; tap++) {
            int row = nearest(y + 2 * (int) Math.round(radius * (2 * tap + 1 - ROWS) / ROWS), y, height);
            if (row != last) {
                source.readCleanRow(frame, row, planes);
            }
            last = row;
            for (int x = 0; x < width; x++) {
                sums[x + 2] += planes[0][x];
            }
        }
        for (int x = 2; x < sums.length; x++) {
            sums[x] += sums[x - 2];
        }
        int whole = 2 * (int) radius;
        double part = radius - whole / 2.0;
        for (int x = 0; x < width; x++) {
            planes[0][x] =
                    (int) Math.round(((1 - part) * mean(sums, x, whole) + part * mean(sums, x, whole + 2)) / ROWS);
        }
    }

    private double mean(long[] sums, int x, int reach) {
        int first = nearest(x - reach, x, width);
        int end = nearest(x + reach, x, width) + 2;
        return 2.0 * (sums[end] - sums[first]) / (end - first);
    }

    /** The place in the picture nearest to the one wanted, and of the same colour as {@code like}. */
    private static int nearest(int wanted, int like, int length) {
        return Math.max(like & 1, Math.min(wanted, length - 1 - ((length - 1 ^ like) & 1)));
    }
}
