package c55.judges.driver;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.linux.Note;
import c55.regmap.uapi.StatsBuffer;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the notes have told of each video node's queue. */
final class Queues {
    /** One node's. */
    static final class Queue {
        final Node node;
        /** Its format, and the driver's functions for it. */
        Note format;

        @Nullable
        Note formatBefore;

        /** From STREAMON. */
        boolean streaming;
        /** From when the driver gets its first buffer, which is when it is told to start. */
        boolean started;

        boolean hasStreamed;
        /** The indices of the buffers that the driver has. */
        final Set<Integer> withDriver = new HashSet<>();

        Queue(Node node, Note format) {
            this.node = node;
            this.format = format;
        }

        /** Whether its buffers are the one struct that the model knows. */
        boolean hasFixedStatistics() {
            return format.integer("fourcc") == PixelFormat.MALI_C55_STATS.fourccCode()
                    && sizeImage(0) == StatsBuffer.BYTES;
        }

        int sizeImage(int plane) {
            return format.integer("size" + plane);
        }
    }

    private final Map<Long, Queue> byAddress = new HashMap<>();
    private final Map<Node, Queue> byNode = new EnumMap<>(Node.class);
    private @Nullable Queue current;

    void hear(Note note) {
        long address = note.number("queue");
        if (note.kind().equals("format")) {
            Node.named(note.word("node")).ifPresent(node -> describe(address, node, note));
        }
        Queue queue = byAddress.get(address);
        current = queue;
        if (queue == null) {
            return;
        }
        switch (note.kind()) {
            case "stream_on" -> queue.streaming = true;
            case "stream_off" -> {
                queue.hasStreamed |= queue.started;
                queue.streaming = false;
                queue.started = false;
            }
            case "queued" -> {
                queue.started = true;
                queue.withDriver.add(note.integer("index"));
            }
            case "done" -> {
                queue.withDriver.remove(note.integer("index"));
                queue.started &= !note.word("state").equals("queued");
            }
            default -> {}
        }
    }

    /** The queue that the latest note is about, if it is of this kind. */
    @Nullable
    Queue of(Note note, String kind) {
        return note.kind().equals(kind) ? current : null;
    }

    Optional<Queue> at(long address) {
        return Optional.ofNullable(byAddress.get(address));
    }

    Optional<Queue> of(Node node) {
        return Optional.ofNullable(byNode.get(node));
    }

    Collection<Queue> all() {
        return byNode.values();
    }

    /** A driver that is bound again has new queues, which may be where others were. */
    private void describe(long address, Node node, Note format) {
        Queue queue = byAddress.get(address);
        if (queue == null || queue.node != node) {
            queue = new Queue(node, format);
            byAddress.put(address, queue);
        }
        byNode.put(node, queue);
        queue.formatBefore = queue.format;
        queue.format = format;
    }
}
