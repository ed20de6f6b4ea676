package c55.vectors.generate;

import c55.model.soc.FrameSource;
import c55.regmap.wire.Sensor;

/** A rectangle of another source's frames, with the size of {@code mode}. */
record FrameWindow(FrameSource whole, int left, int top, Sensor.Mode mode) implements FrameSource {
    @Override
    public int channels() {
        return whole.channels();
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        int[][] row = new int[planes.length][whole.mode().size().width()];
        whole.readRow(frame, top + y, row);
        for (int plane = 0; plane < channels(); plane++) {
            System.arraycopy(row[plane], left, planes[plane], 0, mode.size().width());
        }
    }
}
