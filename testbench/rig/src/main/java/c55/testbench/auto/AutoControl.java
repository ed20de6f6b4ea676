package c55.testbench.auto;

import static java.util.Objects.requireNonNull;

import c55.driver.graph.CameraSensor;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Receiver;
import c55.driver.v4l2.Quirk;
import c55.model.Board;
import c55.model.soc.ChipListener;
import c55.model.soc.Scene;
import c55.model.soc.SensorFrame;
import c55.model.soc.SensorTraits;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.wire.SensorControl;
import c55.testbench.host.Machine;
import c55.testbench.input.Levels;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The automatic loop. Statistics of frame N are read as frame N+1 starts. Parameters that are queued then govern frame N+3, and so do the
 * sensor's exposure and gain. The loop notes what each frame was taken with, so that it never corrects an error twice.
 */
final class AutoControl {
    private final List<Algorithm> algorithms = new ArrayList<>();
    private final CameraSensor camera;

    /** Zone statistics are this many frames older than their buffer. */
    private final int zoneLag;

    /** What has been queued for the ISP, and has not been applied yet. */
    private final Deque<Settings> queued = new ArrayDeque<>();

    /** The ISP's part of each choice, by the first frame that it governed. */
    private final NavigableMap<Long, Settings> inIsp = new TreeMap<>();

    /** The sensor's part of each choice, by the frame during which it was written. */
    private final NavigableMap<Long, Settings> written = new TreeMap<>();

    private Settings wanted;
    private boolean changed;

    /** Through memory, the sensor is ahead of the ISP. This is the frame that it has begun last. */
    private long sensorFrame;

    AutoControl(Machine machine) {
        MediaGraph graph = machine.graph();
        Board board = machine.board();
        camera = graph.sensor();
        zoneLag = machine.driver().quirks().contains(Quirk.ZONES_FROM_BANK_IN_USE) ? 1 : 0;
        SensorTraits traits = graph.linksAt(graph.tpg().pad(0)).get(0).isEnabled()
                ? SensorTraits.UNKNOWN
                : board.scene().traitsOf(board.source());
        boolean known = !traits.black().isEmpty();
        boolean fromCamera =
                graph.linksAt(graph.csi2().pad(Receiver.SOURCE)).get(0).isEnabled()
                        && camera.mode().order() != null;
        wanted = new Settings(
                known ? new Levels(traits.black(), traits.white()) : Levels.even(0), Map.of(), 1, 1, 1, false);
        // With no black level known, a longer exposure of a capture would raise its pedestal too.
        // A capture in its own light is left as it was exposed, since less would only turn its clipped parts grey.
        boolean exposes = fromCamera
                && known
                && (traits.fullWellElectrons() > 0 || !board.scene().equals(Scene.STILL));
        if (exposes) {
            Stream.of(SensorControl.EXPOSURE, SensorControl.ANALOGUE_GAIN).forEach(this::adopt);
        }
        algorithms.addAll(List.of(
                new AutoBlackLevel(known),
                new AutoWhiteBalance(),
                new AutoExposure(
                        exposes ? camera.control(SensorControl.EXPOSURE) : null, most(SensorControl.ANALOGUE_GAIN)),
                new ColourMatrix(traits.toSrgb()),
                new SrgbGamma()));
        if (fromCamera && board.scene().needsFocus()) {
            adopt(SensorControl.FOCUS_ABSOLUTE);
            algorithms.add(new AutoFocus(most(SensorControl.FOCUS_ABSOLUTE)));
        }
        written.put(Long.MIN_VALUE, wanted);
        if (fromCamera && board.profile().wiredAsRzv2h()) {
            board.onChip(new ChipListener() {
                @Override
                public void sensorFrame(SensorFrame frame) {
                    sensorFrame = frame.index();
                }
            });
        }
    }

    boolean hasNews() {
        return changed;
    }

    /** The blocks of the next parameter buffer. */
    byte[] prepare(boolean first) {
        ParamsBuilder params = new ParamsBuilder();
        algorithms.forEach(algorithm -> algorithm.prepare(wanted, first, params));
        queued.add(wanted);
        changed = false;
        return params.build();
    }

    /** The oldest buffer that was prepared governs from this frame on. */
    void applied(long frame) {
        inIsp.put(frame, queued.remove());
    }

    void process(long frame, StatsBuffer stats) {
        Map.Entry<Long, Settings> isp = inIsp.floorEntry(frame - zoneLag);
        if (isp == null || new LevelCounts(stats).total == 0) {
            return;
        }
        Settings used = isp.getValue();
        for (SensorControl control : wanted.sensor().keySet()) {
            long shown = frame - (control == SensorControl.FOCUS_ABSOLUTE ? zoneLag : 0);
            used = used.with(
                    control,
                    requireNonNull(written.floorEntry(shown - control.delayFrames()))
                            .getValue()
                            .get(control));
        }
        Settings before = wanted;
        for (Algorithm algorithm : algorithms) {
            wanted = algorithm.process(stats, used, wanted);
        }
        changed |= !wanted.equals(before);
        wanted.sensor().forEach((control, value) -> {
            if (value != before.get(control)) {
                camera.control(control).set(value);
            }
        });
        written.put(Math.max(frame + 1, sensorFrame), wanted);
        inIsp.headMap(isp.getKey()).clear();
        written.headMap(requireNonNull(written.floorKey(frame - zoneLag - SensorControl.EXPOSURE.delayFrames())))
                .clear();
    }

    private void adopt(SensorControl control) {
        wanted = wanted.with(control, (int) camera.control(control).value());
    }

    private int most(SensorControl control) {
        return (int) camera.control(control).range().max();
    }
}
