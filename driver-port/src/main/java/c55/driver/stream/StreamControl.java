package c55.driver.stream;

import static java.util.Objects.requireNonNull;

import c55.driver.graph.GraphEvents;
import c55.driver.graph.Isp;
import c55.driver.graph.Link;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.QueueOwner;
import c55.driver.v4l2.Quirk;
import c55.regmap.Pipe;
import c55.regmap.wire.Device;
import c55.regmap.wire.Sensor;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the ISP runs, as nodes start and stop. It stands for {@code mali_c55_pipeline_ready}, and for each node's {@code
 * start_streaming} and {@code stop_streaming}, such as {@code mali_c55_vb2_start_streaming}.
 */
public final class StreamControl implements GraphEvents {
    /** How long to wait for hardware that is still writing to a buffer. It outlasts the watchdog's default. */
    static final long PATIENCE_NANOS = 120_000_000_000L;

    private final IspHardware isp;
    private final FrameHandler frames;
    private final MemorySource memory;
    private final Map<Node, QueueOwner> owners = new EnumMap<>(Node.class);
    private final MediaGraph graph;
    private final IspStream stream;
    private final boolean waitsForAll;
    private final boolean together;

    /** Whether links are checked only once the device has power, as in Linux. */
    private final boolean validatesLate;

    public StreamControl(IspHardware isp, Device ispDevice, Device ivc, Sensor sensor, @Nullable CameraPath path) {
        this.isp = isp;
        waitsForAll = isp.quirks.contains(Quirk.WAIT_FOR_ALL_QUEUES);
        together = isp.quirks.contains(Quirk.START_AND_STOP_TOGETHER);
        validatesLate = isp.quirks.contains(Quirk.WHOLE_PIPELINE);
        Consumer<Isp.FrameSync> frameSync = event -> graph().isp().announce(event);
        frames = isp.quirks.contains(Quirk.COUNTS_INTERRUPTS)
                ? new CountingHandler(isp, frameSync)
                : new AskingHandler(isp, frameSync);
        memory = new MemorySource(ivc, isp);
        frames.pipes.forEach(pipe -> owners.put(Node.of(pipe.pipe), new IspNode(Node.of(pipe.pipe), pipe.buffers)));
        owners.put(Node.PARAMS, new IspNode(Node.PARAMS, frames.params.buffers));
        owners.put(Node.STATS, new IspNode(Node.STATS, frames.stats.buffers));
        owners.put(Node.INPUT, new InputNode());
        graph = new MediaGraph(isp.capabilities(), sensor, isp.quirks, isp.platform.memory(), this);
        stream = new IspStream(isp, frames, graph, memory, sensor, path);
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
        return isRunning() ? List.of() : notStarted();
    }

    @Override
    public QueueOwner owner(Node node) {
        return requireNonNull(owners.get(node));
    }

    @Override
    public void linksChanged() {
        if (!together) {
            startIfReady();
        }
    }

    @Override
    public void cropMoved(Pipe pipe) {
        frames.pipes.get(pipe.ordinal()).setup.geometry(graph.resizer(pipe));
    }

    @Override
    public void patternControlChanged() {
        stream.pattern.controlChanged();
    }

    @Override
    public boolean isCameraOn() {
        return stream.isCameraOn();
    }

    private List<Node> notStarted() {
        return graph.nodes().stream()
                .filter(node -> node != Node.INPUT
                        && !isStarted(node)
                        && (waitsForAll || graph.linkOf(node).isEnabled()))
                .toList();
    }

    private boolean isStarted(Node node) {
        return owner(node).buffers().isStarted();
    }

    private boolean hasConsumerBesides(Node leaving) {
        return graph.nodes().stream().anyMatch(node -> node != leaving && !node.isOutput() && isStarted(node));
    }

    private void startIfReady() {
        if (!notStarted().isEmpty()) {
            return;
        }
        if (together && isRunning()) {
            throw Errno.EALREADY.because(
                    "the ISP is already running, and no node can join it; link every node and start them all together");
        }
        if (!isRunning() && (together || hasConsumerBesides(Node.PARAMS))) {
            stream.start();
        }
    }

    private void validateIf(boolean due, Node node) {
        if (due) {
            graph.validate(node);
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
            if (!link.isEnabled() && !waitsForAll && !together) {
                throw Errno.ENOLINK.because("the link " + link + " is disabled\n  fix: " + link.command(true));
            }
            validateIf(!validatesLate, node);
        }

        @Override
        public void start() {
            isp.power.getIf(() -> validateIf(validatesLate, node));
            if (node.isPicture() && (together || graph.linkOf(node).isEnabled())) {
                pipe().setup.format(graph.node(node).format());
                pipe().setup.route(graph.resizer(node.pipe()));
                frames.join(pipe());
            }
            try {
                startIfReady();
            } catch (IoctlException failed) {
                release();
                throw failed;
            }
        }

        @Override
        public void stop() {
            if (isRunning() && (together ? notStarted().isEmpty() : waitsForAll || !hasConsumerBesides(node))) {
                stream.stop();
            } else if (isRunning() && node.isPicture() && !together) {
                pipe().feed(false);
                stream.drain(pipe());
            }
            release();
        }

        private void release() {
            if (node.isPicture()) {
                pipe().feed(false);
                pipe().recall();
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
        public boolean needsBuffer() {
            return !memory.runsFree;
        }

        @Override
        public void validate() {
            validateIf(!validatesLate, Node.INPUT);
        }

        @Override
        public void start() {
            memory.claim(() -> validateIf(validatesLate, Node.INPUT));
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
