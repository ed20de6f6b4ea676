package c55.driver.v4l2;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.wire.Platform;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The driver's side of a queue: the buffers that it has been given, and those that it has finished. It stands for the
 * driver's buffer lists, {@code vb2_buffer_done} and the {@code _return_buffers} functions. */
@API(status = INTERNAL)
public final class ActiveBuffers {
    private final Platform platform;
    private final boolean usesDma;
    private final Deque<Buffer> ready = new ArrayDeque<>();
    private final List<Buffer> taken = new ArrayList<>();
    private final Deque<Dequeued> done = new ArrayDeque<>();
    private boolean started;

    /** {@code usesDma} is whether hardware touches the buffers, or only the driver does. */
    public ActiveBuffers(Platform platform, boolean usesDma) {
        this.platform = platform;
        this.usesDma = usesDma;
    }

    public boolean isStarted() {
        return started;
    }

    /** The oldest buffer not yet in use. */
    public @Nullable Buffer take() {
        Buffer buffer = ready.poll();
        if (buffer != null) {
            taken.add(buffer);
        }
        return buffer;
    }

    /** Makes a taken buffer the next one again. */
    public void putBack(Buffer buffer) {
        taken.remove(buffer);
        ready.addFirst(buffer);
    }

    public void complete(Buffer buffer, long sequence, long frame) {
        taken.remove(buffer);
        finish(buffer, sequence, frame, Buffer.State.DONE);
    }

    void start(List<Buffer> buffers) {
        started = true;
        buffers.forEach(this::add);
    }

    void add(Buffer buffer) {
        buffer.state = Buffer.State.ACTIVE;
        handOver(buffer, true);
        ready.add(buffer);
    }

    boolean hasDone() {
        return !done.isEmpty();
    }

    Dequeued dequeue() {
        Dequeued result = done.remove();
        result.buffer().state = Buffer.State.DEQUEUED;
        return result;
    }

    List<Dequeued> stop() {
        started = false;
        taken.addAll(ready);
        taken.forEach(buffer -> finish(buffer, 0, -1, Buffer.State.ERROR));
        taken.clear();
        ready.clear();
        List<Dequeued> returned = new ArrayList<>();
        while (hasDone()) {
            returned.add(dequeue());
        }
        return returned;
    }

    private void finish(Buffer buffer, long sequence, long frame, Buffer.State state) {
        buffer.state = state;
        handOver(buffer, false);
        done.add(new Dequeued(buffer, sequence, frame, platform.nanos(), state == Buffer.State.ERROR));
    }

    private void handOver(Buffer buffer, boolean toDevice) {
        for (int plane = 0; usesDma && plane < buffer.format().planeCount(); plane++) {
            platform.handOver(buffer.address(plane), buffer.sizeImage(plane), toDevice);
        }
    }
}
