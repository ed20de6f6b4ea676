package c55.model.sensor;

import c55.model.soc.FrameSource;
import c55.model.soc.SensorTraits;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import java.util.Arrays;

/** Part of a sensor's array, from an even corner. Binning by 2 takes the mean of four samples of one colour, which is chosen. */
record ArrayWindow(FrameSource array, Sensor.Mode mode, int left, int top, int binning) implements FrameSource {
    /** Where the whole array lies, in this window's pixels. */
    Rect view() {
        Size whole = array.mode().size();
        return new Rect(-left / binning, -top / binning, whole.width() / binning, whole.height() / binning);
    }

    @Override
    public SensorTraits traits() {
        return array.traits();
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
        int width = mode.size().width();
        int[][] row = new int[3][];
        Arrays.fill(row, new int[array.mode().size().width()]);
        Arrays.fill(samples, 0, width, 0);
        for (int down = 0; down < binning; down++) {
            if (clean) {
                array.readCleanRow(frame, top + placeOf(y, down), row);
            } else {
                array.readRow(frame, top + placeOf(y, down), row);
            }
            for (int across = 0; across < binning; across++) {
                for (int x = 0; x < width; x++) {
                    samples[x] += row[0][left + placeOf(x, across)];
                }
            }
        }
        for (int x = 0; binning > 1 && x < width; x++) {
            samples[x] /= binning * binning;
        }
    }

    private int placeOf(int sent, int nth) {
        return (sent & ~1) * binning + (sent & 1) + 2 * nth;
    }
}
