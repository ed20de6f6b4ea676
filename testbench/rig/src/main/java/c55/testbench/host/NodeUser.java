package c55.testbench.host;

import c55.driver.graph.VideoNode;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Dequeued;
import java.util.ArrayDeque;
import java.util.Deque;

/** The loop that every V4L2 application has: allocate, queue, stream on, then dequeue and queue again. */
final class NodeUser {
    private final VideoNode node;
    private final Application application;
    private final Deque<Buffer> spare = new ArrayDeque<>();

    NodeUser(VideoNode node, Application application) {
        this.node = node;
        this.application = application;
    }

    void start(int bufferCount) {
        node.queue().request(bufferCount);
        spare.addAll(node.queue().buffers());
        refill();
        node.queue().streamOn();
    }

    void collect() {
        while (node.queue().hasDone()) {
            Dequeued result = node.queue().dequeue();
            application.done(result);
            spare.add(result.buffer());
        }
    }

    void refill() {
        while (!spare.isEmpty()) {
            int used = application.fill(spare.element());
            if (used == Application.NOTHING) {
                return;
            }
            node.queue().queue(spare.remove().index(), used);
        }
    }

    void stop() {
        node.queue().streamOff();
        node.queue().request(0);
    }
}
