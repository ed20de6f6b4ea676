package c55.model.sensor;

import static java.util.Objects.requireNonNull;

import c55.model.soc.FrameSource;
import c55.model.soc.SensorTraits;
import c55.regmap.BayerOrder;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mosaic as another sensor would see it: of another size or Bayer order, or mirrored. Each pixel takes its own colour from the
 * nearest 2x2 cell. The source fills the view, and is cut evenly where it overflows.
 */
final class Remosaic implements FrameSource {
    private final FrameSource source;
    private final Sensor.Mode mode;
    private final BayerOrder order;
    private final BayerOrder sourceOrder;
    private final int[] columns;
    private final int[] rows;

    Remosaic(FrameSource source, Sensor.Mode mode, boolean mirrorsColumns, boolean mirrorsRows) {
        this.source = source;
        this.mode = mode;
        order = requireNonNull(mode.order());
        sourceOrder = requireNonNull(source.mode().order());
        Size own = source.mode().size();
        Size size = mode.size();
        double step = Math.min((double) own.width() / size.width(), (double) own.height() / size.height());
        columns = cells(size.width(), own.width(), step, mirrorsColumns);
        rows = cells(size.height(), own.height(), step, mirrorsRows);
    }

    @Override
    public Sensor.Mode mode() {
        return mode;
    }

    @Override
    public SensorTraits traits() {
        return source.traits();
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        read(frame, y, planes[0], false);
    }

    @Override
    public void readCleanRow(long frame, int y, int[][] planes) {
        read(frame, y, planes[0], true);
    }

    private void read(long frame, int y, int[] samples, boolean clean) {
        int shift = order.rggbStart() ^ sourceOrder.rggbStart();
        int[][] row = new int[3][];
        Arrays.fill(row, new int[source.mode().size().width()]);
        int sourceY = rows[y >> 1] + ((y ^ (shift >> 1)) & 1);
        if (clean) {
            source.readCleanRow(frame, sourceY, row);
        } else {
            source.readRow(frame, sourceY, row);
        }
        for (int x = 0; x < mode.size().width(); x++) {
            samples[x] = row[0][columns[x >> 1] + ((x ^ shift) & 1)];
        }
    }

    /** Where in the source each cell starts. */
    private static int[] cells(int length, int own, double step, boolean mirrored) {
        int count = (length + 1) / 2;
        double margin = (own - step * length) / 4;
        return IntStream.range(0, count)
                .map(cell ->
                        2 * Math.min((int) (margin + step * ((mirrored ? count - 1 - cell : cell) + 0.5)), own / 2 - 1))
                .toArray();
    }
}
