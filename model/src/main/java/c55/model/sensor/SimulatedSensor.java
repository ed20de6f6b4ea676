package c55.model.sensor;

import c55.model.device.DmaLines;
import c55.model.device.Surroundings;
import c55.model.device.VideoFrame;
import c55.model.device.VideoSink;
import c55.model.soc.FrameSource;
import c55.model.soc.Schedule;
import c55.regmap.Blanking;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.WireListener;

/** A free-running sensor with its CSI-2 receiver, clocked at one pixel a cycle. The blanking is chosen. */
public final class SimulatedSensor implements Sensor {

    private static final int WAKE_CYCLES = 10_000;

    private final Schedule schedule;
    private final WireListener wires;
    private final VideoSink sink;
    private final FrameSource source;
    private long idleFrom;

    public SimulatedSensor(Surroundings soc, FrameSource source, VideoSink sink) {
        this.source = source;
        this.sink = sink;
        schedule = new Schedule(soc.clock());
        wires = soc.wires();
    }

    @Override
    public Mode nearest(Mode wanted) {
        return source.inMode(wanted).mode();
    }

    @Override
    public Mode defaultMode() {
        return source.mode();
    }

    @Override
    public void start(Mode mode) {
        schedule.cancelAll();
        FrameSource pixels = source.inMode(mode);
        int lineCycles = pixels.mode().size().width() + Blanking.SENSOR_HBLANK_CYCLES;
        int vblankLines = Blanking.sensorVblankLines(pixels.mode().size().width());
        wires.sensorOn(schedule.now(), pixels.mode(), Blanking.SENSOR_HBLANK_CYCLES, vblankLines);
        schedule.at(Math.max(idleFrom, schedule.now() + WAKE_CYCLES), () -> send(pixels, 0, lineCycles, vblankLines));
    }

    @Override
    public void stop() {
        schedule.cancelAll();
        wires.sensorOff(schedule.now());
    }

    private void send(FrameSource pixels, long index, int lineCycles, int vblankLines) {
        long end = sink.accept(new VideoFrame(pixels, index, pixels.mode().size(), lineCycles, DmaLines.NONE));
        idleFrom = end + (long) vblankLines * lineCycles;
        schedule.at(idleFrom, () -> send(pixels, index + 1, lineCycles, vblankLines));
    }
}
