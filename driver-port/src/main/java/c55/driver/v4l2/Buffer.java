package c55.driver.v4l2;

import c55.regmap.uapi.Span;
import c55.regmap.wire.DmaMemory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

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
    private final Set<Quirk> quirks;
    State state = State.DEQUEUED;
    int bytesUsed;
    boolean freed;

    /** Whether a QBUF that could not start the stream has left it checked, so that the next one does not look at it. */
    boolean prepared;

    Buffer(int index, VideoFormat format, List<Long> addresses, DmaMemory memory, Set<Quirk> quirks) {
        this.quirks = quirks;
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
        Span bytes = memory.at(address(plane), sizeImage(plane));
        // What a short plane lacks reads as zero, so that the picture can still be decoded.
        return bytes.length() == format.planeBytes(plane)
                ? bytes
                : Span.of(Arrays.copyOf(bytes.toArray(), format.planeBytes(plane)));
    }

    int sizeImage(int plane) {
        return format.sizeImage(plane, quirks);
    }
}
