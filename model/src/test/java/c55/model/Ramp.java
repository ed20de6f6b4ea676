package c55.model;

import c55.model.soc.FrameSource;
import c55.model.soc.SensorTraits;
import c55.regmap.wire.Sensor;

/** Each 10-bit sample tells its place: the column plus three times the row. */
record Ramp(Sensor.Mode mode) implements FrameSource {
    static int at(int x, int y) {
        return (x + 3 * y) % 1024;
    }

    @Override
    public FrameSource inMode(Sensor.Mode wanted) {
        return new Ramp(wanted);
    }

    @Override
    public SensorTraits traits() {
        return SensorTraits.UNKNOWN.withBlack(0);
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        for (int x = 0; x < mode.size().width(); x++) {
            planes[0][x] = at(x, y) << 10;
        }
    }
}
