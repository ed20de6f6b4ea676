package c55.driver.v4l2;

import c55.regmap.uapi.Span;
import c55.regmap.wire.DmaMemory;
import java.util.List;

/** One buffer of a queue: its planes in DMA memory, and who has it. */
public final class Buffer {
    /** videobuf2's states. */
    public enum State {
        DEQUEUED,
        /** Queued, before streaming has started. */
        QUEUED,
        /** With the driver. */
        ACTIVE,
        DONE,
        ERROR
    }

    private final int index;
    private final VideoFormat format;
    private final List<Long> addresses;
    private final DmaMemory memory;
    State state = State.DEQUEUED;
    int bytesUsed;
    boolean freed;

    Buffer(int index, VideoFormat format, List<Long> addresses, DmaMemory memory) {
        this.index = index;
        this.format = format;
        this.addresses = List.copyOf(addresses);
        this.memory = memory;
    }

    public int index() {
        return index;
    }

    public VideoFormat format() {
        return format;
    }

    public State state() {
        return state;
    }

    /** The payload of plane 0. */
    public int bytesUsed() {
        return bytesUsed;
    }

    public long address(int plane) {
        return addresses.get(plane);
    }

    /** The plane itself, as mmap gives it. */
    public Span plane(int plane) {
        if (freed) {
            throw new IllegalStateException("buffer " + index
                    + " is used after its queue has freed it; copy its bytes before the node is stopped");
        }
        return memory.at(address(plane), format.planeBytes(plane));
    }
}
