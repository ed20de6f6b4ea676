package c55.driver.stream;

import static c55.regmap.C55.INPUT_FORMATTER;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;
import static c55.regmap.C55.TOP;

import c55.driver.graph.CameraSensor;
import c55.driver.graph.Entity;
import c55.driver.graph.Isp;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Subdev;
import c55.driver.params.KnownState;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.Quirk;
import c55.regmap.Bank;
import c55.regmap.BayerOrder;
import c55.regmap.C55.InputBitWidth;
import c55.regmap.C55.ModeRequest;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops the ISP and whatever feeds it. It stands for {@code mali_c55_isp_enable_streams}, {@code
 * mali_c55_isp_start} and {@code mali_c55_isp_disable_streams}.
 */
final class IspStream {
    private record CameraSource(Sensor sensor, CameraSensor subdev) implements VideoSource {
        @Override
        public void start() {
            sensor.start(subdev.mode());
        }

        @Override
        public void stop() {
            sensor.stop();
        }
    }

    final PatternSource pattern;
    private final IspHardware isp;
    private final FrameHandler frames;
    private final MediaGraph graph;
    private final VideoSource memory;
    private final VideoSource camera;
    private VideoSource source;

    IspStream(
            IspHardware isp,
            FrameHandler frames,
            MediaGraph graph,
            MemorySource memory,
            Sensor sensor,
            @Nullable CameraPath path) {
        this.isp = isp;
        this.frames = frames;
        this.graph = graph;
        this.memory = memory;
        pattern = new PatternSource(isp, graph.tpg());
        camera = path == null
                ? new CameraSource(sensor, graph.sensor())
                : new CruSource(isp.platform, path, sensor, graph.sensor(), memory);
        source = camera;
        KnownState.apply(isp.shadow, isp.quirks);
    }

    boolean isCameraOn() {
        return frames.isRunning() && source.equals(camera);
    }

    void start() {
        Entity feeder = graph.inputLink().source().entity();
        source = feeder.equals(graph.tpg()) ? pattern : feeder.equals(graph.csi2()) ? camera : memory;
        isp.select(Bank.PING);
        if (!isp.quirks.contains(Quirk.SETTINGS_OUTLIVE_STREAM)) {
            KnownState.apply(isp.shadow, isp.quirks);
        }
        configureInput();
        source.prepare();
        frames.start();
        if (!isp.request(ModeRequest.SAFE_START)) {
            halt();
            throw Errno.ETIMEDOUT.because("the input port did not start");
        }
        source.start();
    }

    void stop() {
        source.stop();
        halt();
    }

    /** Lets the usual bank swaps carry a pipe's buffers out of the hardware, while the other nodes stream on. */
    void drain(CapturePipe pipe) {
        if (!Poll.until(isp.platform, StreamControl.PATIENCE_NANOS, () -> !pipe.holdsBuffers() || isAtRest())) {
            stop();
        } else if (pipe.holdsBuffers()) {
            frames.rewriteSelected();
        }
    }

    private void halt() {
        frames.stop();
        isp.stop();
        frames.afterLastFrame();
    }

    private boolean isAtRest() {
        return source.isAtRest()
                && isp.registers.get(ISP_GLOBAL_MONITOR.ispBusy) == 0
                && isp.registers.get(ISP_GLOBAL_INTERRUPT.statusVector) == 0;
    }

    private void configureInput() {
        PadFormat sink = graph.isp().format(Isp.SINK);
        Rect crop = graph.isp().selection(Subdev.Which.ACTIVE, Isp.SINK, Subdev.Target.CROP);
        isp.registers.put(INPUT_PORT.hcStart0, crop.left());
        isp.registers.put(INPUT_PORT.hcSize0, crop.width());
        isp.registers.write(
                INPUT_PORT.vcStart.address(),
                INPUT_PORT.vcSize.insert(INPUT_PORT.vcStart.insert(0, crop.top()), crop.height()));
        Size active = isp.quirks.contains(Quirk.ACTIVE_SIZE_IGNORES_CROP) ? sink.size() : crop.size();
        BayerOrder order = sink.code().order();
        isp.shadow.set(TOP.activeWidth, active.width());
        isp.shadow.set(TOP.activeHeight, active.height());
        isp.shadow.set(TOP.rggbStart, order == null ? 0 : order.rggbStart());
        isp.shadow.set(TOP.ispRawBypass, order == null);
        isp.shadow.set(INPUT_FORMATTER.inputBitwidthSelect, InputBitWidth.BITS20);
    }
}
