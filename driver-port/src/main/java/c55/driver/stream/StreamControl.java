package c55.driver.stream;

import static c55.regmap.C55.INPUT_FORMATTER;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;
import static c55.regmap.C55.TOP;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.CameraSensor;
import c55.driver.graph.Entity;
import c55.driver.graph.GraphEvents;
import c55.driver.graph.Isp;
import c55.driver.graph.Link;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.graph.Subdev;
import c55.driver.params.KnownState;
import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.QueueOwner;
import c55.driver.v4l2.Quirk;
import c55.regmap.Bank;
import c55.regmap.BayerOrder;
import c55.regmap.C55.InputBitWidth;
import c55.regmap.C55.ModeRequest;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.wire.Device;
import c55.regmap.wire.Sensor;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Decides when the ISP runs, as nodes start and stop, and starts and stops it. */
public final class StreamControl implements GraphEvents {
    /** How long to wait for hardware that is still writing to a buffer. It outlasts the watchdog's default. */
    static final long PATIENCE_NANOS = 120_000_000_000L;

    private final IspHardware isp;
    private final FrameHandler frames;
    private final MemorySource memory;
    private final Map<Node, QueueOwner> owners = new EnumMap<>(Node.class);
    private final MediaGraph graph;
    private final PatternSource pattern;
    private final VideoSource camera;
    private VideoSource source;

    public StreamControl(IspHardware isp, Device ispDevice, Device ivc, Sensor sensor) {
        this.isp = isp;
        frames = new FrameHandler(isp, event -> graph().isp().announce(event));
        memory = new MemorySource(ivc, isp);
        frames.pipes.forEach(pipe -> owners.put(Node.of(pipe.pipe), new IspNode(Node.of(pipe.pipe), pipe.buffers)));
        owners.put(Node.PARAMS, new IspNode(Node.PARAMS, frames.params.buffers));
        owners.put(Node.STATS, new IspNode(Node.STATS, frames.stats.buffers));
        owners.put(Node.INPUT, new InputNode());
        graph = new MediaGraph(isp.capabilities(), sensor, isp.quirks, isp.platform.memory(), this);
        pattern = new PatternSource(isp, graph.tpg());
        camera = new CameraSource(sensor, graph.sensor());
        source = camera;
        KnownState.apply(isp.shadow, isp.quirks);
        isp.platform.requestInterrupt(ispDevice, frames::handle);
    }

    public MediaGraph graph() {
        return graph;
    }

    public boolean isRunning() {
        return frames.isRunning();
    }

    /** The nodes that must still start before the ISP does. */
    public List<Node> waitingFor() {
        return isRunning()
                ? List.of()
                : graph.nodes().stream()
                        .filter(node -> node != Node.INPUT
                                && !isStarted(node)
                                && (waitsForAll() || graph.linkOf(node).isEnabled()))
                        .toList();
    }

    @Override
    public QueueOwner owner(Node node) {
        return requireNonNull(owners.get(node));
    }

    @Override
    public void linksChanged() {
        startIfReady();
    }

    @Override
    public void cropMoved(Pipe pipe) {
        frames.pipes.get(pipe.ordinal()).setup.geometry(graph.resizer(pipe));
    }

    @Override
    public void patternControlChanged() {
        pattern.controlChanged();
    }

    private boolean waitsForAll() {
        return isp.quirks.contains(Quirk.WAIT_FOR_ALL_QUEUES);
    }

    private boolean isStarted(Node node) {
        return owner(node).buffers().isStarted();
    }

    private boolean hasConsumerBesides(Node leaving) {
        return graph.nodes().stream().anyMatch(node -> node != leaving && !node.isOutput() && isStarted(node));
    }

    private void startIfReady() {
        if (isRunning() || !waitingFor().isEmpty() || !hasConsumerBesides(Node.PARAMS)) {
            return;
        }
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
            stopIsp();
            throw Errno.ETIMEDOUT.because("the input port did not start");
        }
        source.start();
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

    private void stopIsp() {
        frames.stop();
        source.stop();
        isp.stop();
        frames.pipes.forEach(frames::recall);
    }

    /** Lets the usual bank swaps carry a pipe's buffers out of the hardware, while the other nodes stream on. */
    private void drain(CapturePipe pipe) {
        if (!Poll.until(isp.platform, PATIENCE_NANOS, () -> !pipe.holdsBuffers() || isAtRest())) {
            stopIsp();
        } else if (pipe.holdsBuffers()) {
            frames.rewriteSelected();
            frames.recall(pipe);
        }
    }

    private boolean isAtRest() {
        return source.isAtRest()
                && isp.registers.get(ISP_GLOBAL_MONITOR.ispBusy) == 0
                && isp.registers.get(ISP_GLOBAL_INTERRUPT.statusVector) == 0;
    }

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

    /** One of the ISP's own four nodes. */
    private final class IspNode implements QueueOwner {
        private final Node node;
        private final ActiveBuffers buffers;

        IspNode(Node node, ActiveBuffers buffers) {
            this.node = node;
            this.buffers = buffers;
        }

        @Override
        public ActiveBuffers buffers() {
            return buffers;
        }

        @Override
        public void prepare(Buffer buffer) {
            if (node == Node.PARAMS) {
                frames.params.prepare(buffer);
            }
        }

        @Override
        public void validate() {
            Link link = graph.linkOf(node);
            if (!link.isEnabled() && !waitsForAll()) {
                throw Errno.ENOLINK.because("the link " + link + " is disabled\n  fix: " + link.command(true));
            }
            graph.validate(node);
        }

        @Override
        public void start() {
            isp.power.get();
            if (node.isPicture() && graph.linkOf(node).isEnabled()) {
                pipe().setup.format(graph.node(node).format());
                pipe().setup.geometry(graph.resizer(node.pipe()));
                pipe().feed(true);
            }
            try {
                startIfReady();
            } catch (IoctlException failed) {
                stop();
                throw failed;
            }
        }

        @Override
        public void stop() {
            if (node.isPicture()) {
                pipe().feed(false);
            }
            if (isRunning() && (waitsForAll() || !hasConsumerBesides(node))) {
                stopIsp();
            } else if (isRunning() && node.isPicture()) {
                drain(pipe());
            }
            isp.power.put();
        }

        private CapturePipe pipe() {
            return frames.pipes.get(node.pipe().ordinal());
        }
    }

    /** The memory input's node, which the ISP does not wait for. */
    private final class InputNode implements QueueOwner {
        @Override
        public ActiveBuffers buffers() {
            return memory.buffers;
        }

        @Override
        public void validate() {
            graph.validate(Node.INPUT);
        }

        @Override
        public void start() {
            memory.open(graph.node(Node.INPUT).format());
        }

        @Override
        public void queued() {
            memory.sendNext();
        }

        @Override
        public void stop() {
            memory.close();
        }
    }
}
