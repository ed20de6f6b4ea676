package c55.model.sensor;

import static java.util.Objects.requireNonNull;

import c55.model.device.DmaLines;
import c55.model.device.Surroundings;
import c55.model.device.VideoFrame;
import c55.model.device.VideoSink;
import c55.model.soc.FrameSource;
import c55.model.soc.Light;
import c55.model.soc.Readout;
import c55.model.soc.Scene;
import c55.model.soc.Schedule;
import c55.model.soc.SensorFrame;
import c55.model.soc.SensorSetting;
import c55.model.soc.SensorTraits;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.regmap.wire.SensorControl;
import c55.regmap.wire.SensorLimits;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * A free-running sensor with its lens and CSI-2 receiver, clocked at one pixel a cycle. Until a control is moved or a scene is given,
 * it sends its source's samples as they are.
 */
public final class SimulatedSensor implements Sensor {
    private static final int WAKE_CYCLES = 10_000;

    private final Surroundings soc;
    private final Schedule schedule;
    private final VideoSink sink;
    private final FrameSource source;
    private final Scene scene;

    /** A control that is missing has its first value, whatever the mode. */
    private final Map<SensorControl, Integer> written = new EnumMap<>(SensorControl.class);

    private final Map<SensorSetting, Double> settings = new EnumMap<>(SensorSetting.class);

    /** What had been written when the last frame started. */
    private Map<SensorControl, Integer> settled = Map.of();

    private Map<SensorControl, Integer> acting = Map.of();
    private boolean steady;
    private boolean wasWritten;
    private long idleFrom;
    private long firstCycle;

    public SimulatedSensor(Surroundings soc, FrameSource source, Scene scene, VideoSink sink) {
        this.soc = soc;
        this.source = source;
        this.scene = scene;
        this.sink = sink;
        schedule = new Schedule(soc.clock());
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
    public long pixelRate() {
        return soc.profile().clockHz();
    }

    @Override
    public void set(SensorControl control, int value) {
        written.put(control, value);
        wasWritten = true;
        soc.listener().sensorSet(control, value);
    }

    @Override
    public void start(Mode mode) {
        stream(source.inMode(mode));
    }

    @Override
    public void stop() {
        schedule.cancelAll();
        soc.wires().sensorOff(schedule.now());
    }

    /** Starts in just this mode, whichever the source has. */
    public void startAs(Mode mode) {
        Size array = new Size((int) get(SensorSetting.ARRAY_WIDTH, mode.size().width()), (int)
                get(SensorSetting.ARRAY_HEIGHT, mode.size().height()));
        Mode whole = new Mode(array, mode.order(), mode.bits());
        FrameSource nearest = source.inMode(whole);
        if (nearest.mode().order() == null) {
            stream(nearest);
            return;
        }
        FrameSource all = nearest.mode().equals(whole) ? nearest : new Remosaic(nearest, whole, false, false);
        stream(
                array.equals(mode.size())
                        ? all
                        : new ArrayWindow(
                                all, mode, (int) get(SensorSetting.LEFT, 0), (int) get(SensorSetting.TOP, 0), (int)
                                        get(SensorSetting.BINNING, 1)));
    }

    public void set(SensorSetting setting, double value) {
        soc.listener().sensorSet(setting, value);
        settings.put(setting, value);
    }

    /** The data lanes that it sends on, or 0 if it suits any receiver. */
    public int lanes() {
        return (int) get(SensorSetting.LANES, 0);
    }

    private void stream(FrameSource pixels) {
        schedule.cancelAll();
        settled = Map.copyOf(written);
        steady = false;
        Map<SensorControl, Integer> first = resolve(pixels.mode().size());
        soc.wires()
                .sensorOn(
                        schedule.now(),
                        pixels.mode(),
                        lineCycles(pixels.mode().size(), requireNonNull(first.get(SensorControl.HBLANK)))
                                - pixels.mode().size().width(),
                        requireNonNull(first.get(SensorControl.VBLANK)));
        firstCycle = Math.max(idleFrom, schedule.now() + WAKE_CYCLES);
        schedule.at(firstCycle, () -> {
            settled = Map.copyOf(written);
            send(pixels, 0, false);
        });
    }

    private void send(FrameSource pixels, long index, boolean wasAltered) {
        Size size = pixels.mode().size();
        boolean altered = wasAltered;
        if (!steady || wasWritten) {
            acting = resolve(size);
            steady = settled.equals(written);
            settled = Map.copyOf(written);
            wasWritten = false;
            altered = !scene.equals(Scene.STILL)
                    || settings.containsKey(SensorSetting.BLACK)
                    || acting.entrySet().stream()
                            .anyMatch(each -> each.getValue() != SensorLimits.initial(each.getKey(), size));
        }
        int lineCycles = lineCycles(size, get(SensorControl.HBLANK));
        double hertz = (double) pixelRate();
        double second = (schedule.now() - firstCycle) / hertz;
        Light light = scene.lightAt(index, second);
        double exposureSeconds = (double) get(SensorControl.EXPOSURE) * lineCycles / hertz;
        FrameSource sent = altered && pixels.mode().order() != null
                ? exposed(pixels, light, second, exposureSeconds, lineCycles / hertz)
                : pixels;
        soc.listener()
                .sensorFrame(new SensorFrame(
                        index,
                        light,
                        acting,
                        exposureSeconds,
                        gain(),
                        pixels instanceof ArrayWindow window ? window.view() : Rect.of(size),
                        sent,
                        altered));
        long end = sink.accept(new VideoFrame(sent, index, size, lineCycles, DmaLines.NONE));
        idleFrom = end + (long) get(SensorControl.VBLANK) * lineCycles;
        boolean isAltered = altered;
        schedule.at(idleFrom, () -> send(pixels, index + 1, isAltered));
    }

    private FrameSource exposed(
            FrameSource pixels, Light light, double second, double exposureSeconds, double lineSeconds) {
        Size size = pixels.mode().size();
        double ownCycles = get(SensorSetting.OWN_EXPOSURE_CYCLES, usualExposureCycles(size));
        double share = (double) get(SensorControl.EXPOSURE) * (size.width() + get(SensorControl.HBLANK)) / ownCycles;
        boolean mirrorsColumns = get(SensorControl.HFLIP) != 0;
        boolean mirrorsRows = get(SensorControl.VFLIP) != 0;
        SensorTraits traits = scene.traitsOf(pixels);
        return new Exposure(
                mirrorsColumns || mirrorsRows
                        ? new Remosaic(pixels, pixels.mode(), mirrorsColumns, mirrorsRows)
                        : pixels,
                scene,
                settings.containsKey(SensorSetting.BLACK) ? traits.withBlack(get(SensorSetting.BLACK, 0)) : traits,
                new Exposure.Shot(
                        light,
                        share,
                        gain(),
                        get(SensorControl.FOCUS_ABSOLUTE) * SensorControl.DIOPTRES_PER_FOCUS_STEP,
                        second,
                        exposureSeconds,
                        lineSeconds));
    }

    /** The values that act on the frame that starts now. */
    private Map<SensorControl, Integer> resolve(Size size) {
        Map<SensorControl, Integer> values = new EnumMap<>(SensorControl.class);
        for (SensorControl control : SensorControl.ALL) {
            values.put(
                    control,
                    (control.delayFrames() == 1 ? written : settled)
                            .getOrDefault(control, SensorLimits.initial(control, size)));
        }
        int vblank = requireNonNull(values.get(SensorControl.VBLANK));
        values.replaceAll((control, value) -> control == SensorControl.VBLANK || control == SensorControl.HBLANK
                ? Math.max(1, value)
                : SensorLimits.of(control, size, vblank).clamp(value));
        return Collections.unmodifiableMap(values);
    }

    /** The receiver holds an interleaved line until its partner has come, so the ISP sees only longer blanking. */
    private int lineCycles(Size size, int hblank) {
        return (size.width() + hblank)
                * (scene.readout() instanceof Readout.TwoExposures two && two.interleaved() ? 2 : 1);
    }

    private int get(SensorControl control) {
        return requireNonNull(acting.get(control));
    }

    private double get(SensorSetting setting, double otherwise) {
        return settings.getOrDefault(setting, otherwise);
    }

    private double gain() {
        return SensorControl.gainOf(get(SensorControl.ANALOGUE_GAIN)) * get(SensorSetting.GAIN, 1);
    }

    static double usualExposureCycles(Size size) {
        return (double) SensorLimits.initial(SensorControl.EXPOSURE, size)
                * (size.width() + SensorLimits.initial(SensorControl.HBLANK, size));
    }
}
