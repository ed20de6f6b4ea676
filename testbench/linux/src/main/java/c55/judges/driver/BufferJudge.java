package c55.judges.driver;

import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.GRAVE;
import static c55.testbench.check.Trait.OF_SEQUENCE_NUMBERS;

import c55.driver.graph.Node;
import c55.linux.Note;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What V4L2 promises of each buffer that comes back. */
final class BufferJudge implements Judge {
    private static final Rule KEPT = Rule.error(
                    "buffer-kept",
                    STATED,
                    "the driver's list still has a buffer that the kernel may now free",
                    "return every buffer in stop_streaming, and where start_streaming fails")
            .with(GRAVE);
    private static final Rule UNWRITTEN = Rule.warning(
            "buffer-unwritten",
            STATED,
            "the program takes old bytes for a picture",
            "return a buffer as done only after a frame has filled each plane, and else as an error");
    private static final Rule PAYLOAD = Rule.error(
            "buffer-payload",
            STATED,
            "the program reads less than the picture, or cannot tell its field order",
            "set each plane's payload to its sizeimage, and the field to V4L2_FIELD_NONE");
    private static final Rule TIMESTAMP = Rule.warning(
            "buffer-timestamp",
            STATED,
            "the program cannot order its buffers, or measure the frame rate",
            "stamp each buffer with the time of its frame");
    private static final Rule SEQUENCE = Rule.warning(
                    "buffer-sequence",
                    STATED,
                    "the program sees dropped frames that were not, misses ones that were, or pairs the wrong buffers",
                    "count once for each frame, and give every buffer its frame's number")
            .with(OF_SEQUENCE_NUMBERS);
    private static final Rule CLOCK = Rule.warning(
                    "timestamp-clock",
                    STATED,
                    "the program cannot compare a buffer's time with its own clock",
                    "stamp buffers with ktime_get_ns, which is the clock that V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC names")
            .with(GRAVE);
    static final List<Rule> RULES = List.of(KEPT, UNWRITTEN, PAYLOAD, TIMESTAMP, SEQUENCE, CLOCK);

    static final Pattern SETS_SEQUENCE = Pattern.compile("sequence\\s*=[^=]");
    private static final Pattern SETS_TIMESTAMP = Pattern.compile("timestamp\\s*=[^=]");

    private record Returned(WrittenFrames.Frame frame, int sequence) {}

    private final Verdicts verdicts;
    private final Sources sources;
    private final Queues queues;
    private final WrittenFrames written;
    private final Map<Node, Returned> last = new EnumMap<>(Node.class);
    private final Map<Node, Long> lastTime = new EnumMap<>(Node.class);

    BufferJudge(Verdicts verdicts, Sources sources, Queues queues, WrittenFrames written) {
        this.verdicts = verdicts;
        this.sources = sources;
        this.queues = queues;
        this.written = written;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void hear(Note note) {
        Queues.Queue starting = queues.of(note, "stream_on");
        if (starting != null) {
            last.remove(starting.node);
            lastTime.remove(starting.node);
        }
        Queues.Queue queue = queues.of(note, "done");
        if (queue == null) {
            return;
        }
        if (!note.isSet("by_driver")) {
            String function = note.word("state").equals("queued") ? "start_streaming" : "stop_streaming";
            verdicts.add(
                    KEPT,
                    queue.node + " " + function,
                    queue.node + "'s " + function + " has returned, and the driver still has a buffer",
                    sources.function(queue.format, function));
        } else if (note.word("state").equals("done") && !queue.node.isOutput()) {
            payload(queue, note);
            timestamp(queue.node, note);
            Optional<WrittenFrames.Frame> frame =
                    queue.node.isPicture() ? picture(queue.node, note) : Optional.of(written.current());
            frame.ifPresent(known -> sequence(queue.node, new Returned(known, note.integer("sequence")), note));
        }
    }

    /** Statistics in an extensible format fill only as much as their blocks need. */
    private void payload(Queues.Queue queue, Note buffer) {
        boolean isFixed = queue.node.isPicture() || queue.hasFixedStatistics();
        for (int plane = 0; plane < buffer.integer("planes"); plane++) {
            int used = buffer.integer("used" + plane);
            if (used < (isFixed ? queue.sizeImage(plane) : 1)) {
                verdicts.add(
                        PAYLOAD,
                        queue.node,
                        queue.node + " returns " + used + " bytes in plane " + plane + ", but its format has "
                                + queue.sizeImage(plane),
                        sources.function(queue.format, "buf_queue"));
            }
        }
        if (queue.node.isPicture() && !buffer.isSet("field")) {
            verdicts.add(
                    PAYLOAD,
                    queue.node,
                    queue.node + " returns a buffer whose field is V4L2_FIELD_ANY",
                    sources.function(queue.format, "buf_queue"));
        }
    }

    private void timestamp(Node node, Note buffer) {
        long time = buffer.number("timestamp");
        Long before = lastTime.put(node, time);
        if (time <= (before == null ? 0 : before)) {
            verdicts.add(
                    TIMESTAMP,
                    node,
                    node + "'s timestamp is " + time + " ns" + (before == null ? "" : ", after " + before + " ns"),
                    setter(buffer, SETS_TIMESTAMP));
        }
        long ahead = time - buffer.number("monotonic");
        if (buffer.isSet("monotonic") && ahead > 0) {
            verdicts.add(
                    CLOCK,
                    node,
                    node + "'s timestamp is flagged as monotonic, but is " + ahead / 1_000_000
                            + " ms ahead of that clock",
                    setter(buffer, SETS_TIMESTAMP));
        }
    }

    private Optional<WrittenFrames.Frame> picture(Node node, Note buffer) {
        for (int plane = 0; plane < buffer.integer("planes") && written.isKnown(); plane++) {
            if (written.in(buffer, plane).isEmpty()) {
                verdicts.add(
                        UNWRITTEN,
                        node,
                        node + " returns a buffer as done, but no frame has gone to its plane " + plane,
                        sources.guilty(buffer));
                return Optional.empty();
            }
        }
        return written.in(buffer, 0);
    }

    private void sequence(Node node, Returned now, Note buffer) {
        Returned before = last.put(node, now);
        Returned other = node.isPicture() ? last.get(node == Node.FR ? Node.DS : Node.FR) : null;
        if (before != null && before.frame().stream() == now.frame().stream()) {
            long frames = now.frame().number() - before.frame().number();
            if (now.sequence() - before.sequence() != frames) {
                wrongSequence(
                        node,
                        buffer,
                        node + "'s sequence goes from " + before.sequence() + " to " + now.sequence() + " in " + frames
                                + (frames == 1 ? " frame" : " frames"));
            }
        } else if (other != null && other.frame().equals(now.frame()) && other.sequence() != now.sequence()) {
            wrongSequence(
                    node,
                    buffer,
                    "one frame has the sequence " + now.sequence() + " on " + node + ", and " + other.sequence()
                            + " on the other pipe");
        }
    }

    private void wrongSequence(Node node, Note buffer, String title) {
        Optional<SourceLine> setter = setter(buffer, SETS_SEQUENCE);
        verdicts.addOnce(setter, SEQUENCE, node, title, setter, List.of());
    }

    private Optional<SourceLine> setter(Note buffer, Pattern assignment) {
        return sources.guilty(buffer).map(done -> sources.above(done, assignment));
    }
}
