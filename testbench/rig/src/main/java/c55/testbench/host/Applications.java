package c55.testbench.host;

import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.model.Board;
import c55.model.soc.EventClock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** The applications that are streaming, at most one on each node, and the loop that gives them and the hardware time. */
public final class Applications {
    /** Buffers for each node, unless a caller says otherwise. */
    public static final int BUFFERS = 4;

    /** Frames that may pass with no progress before a wait is given up. */
    private static final int PATIENCE_FRAMES = 100;

    private final Board board;
    private final Host host;
    private final MediaGraph graph;
    private final Map<Node, NodeUser> users = new EnumMap<>(Node.class);
    private NodeUser[] active = new NodeUser[0];

    public Applications(Board board, Host host, MediaGraph graph) {
        this.board = board;
        this.host = host;
        this.graph = graph;
    }

    public boolean has(Node node) {
        return users.containsKey(node);
    }

    /** If STREAMON fails, the node is left with no buffers. */
    public void start(Node node, int bufferCount, Application application) {
        NodeUser user = new NodeUser(graph.node(node), application);
        if (has(node)) {
            throw Errno.EBUSY.because(graph.node(node) + " is already streaming");
        }
        try {
            user.start(bufferCount);
        } catch (IoctlException refused) {
            user.stop();
            throw refused;
        }
        users.put(node, user);
        active = users.values().toArray(NodeUser[]::new);
    }

    public void stop(Node node) {
        NodeUser user = users.remove(node);
        active = users.values().toArray(NodeUser[]::new);
        if (user != null) {
            user.stop();
        }
    }

    /** Metadata nodes go first: a pipe that leaves while they stream must wait two frames for its buffers. */
    public void stopAll() {
        for (Node node : List.of(Node.STATS, Node.DS, Node.FR, Node.PARAMS, Node.INPUT)) {
            stop(node);
        }
    }

    /**
     * Runs until nothing remains to be done. Returns false if that can no longer happen.
     *
     * @param remaining a count that falls to 0 as the caller gets what it is waiting for
     */
    public boolean runUntil(LongSupplier remaining) {
        long last = Long.MAX_VALUE;
        long progressFrame = board.framesStarted();
        for (serve(); remaining.getAsLong() > 0; serve()) {
            if (remaining.getAsLong() < last) {
                last = remaining.getAsLong();
                progressFrame = board.framesStarted();
            }
            if (board.framesStarted() - progressFrame > PATIENCE_FRAMES || !host.step(EventClock.NEVER)) {
                return false;
            }
        }
        return true;
    }

    public void runCycles(long cycles) {
        long end = board.clock().now() + cycles;
        for (serve(); board.clock().now() < end; serve()) {
            host.step(end);
        }
    }

    private void serve() {
        for (NodeUser user : active) {
            user.collect();
        }
        for (NodeUser user : active) {
            user.refill();
        }
    }
}
