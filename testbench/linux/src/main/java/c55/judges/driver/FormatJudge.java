package c55.judges.driver;

import static c55.testbench.check.Fidelity.STATED;

import c55.driver.v4l2.PixelFormat;
import c55.linux.Note;
import c55.testbench.check.Rule;
import java.util.List;
import java.util.Optional;

/** A queue's buffers must fit its format. */
final class FormatJudge implements Judge {
    private static final Rule BUSY = Rule.error(
            "format-while-busy",
            STATED,
            "the buffers no longer fit the picture, and the chip may write past their ends",
            "return -EBUSY while the queue streams");
    private static final Rule SMALL = Rule.error(
            "small-buffer-taken",
            STATED,
            "the chip or the driver goes past the buffer's end",
            "refuse it in queue_setup, and in buf_prepare if the format may change while there are buffers");
    static final List<Rule> RULES = List.of(BUSY, SMALL);

    private final Verdicts verdicts;
    private final Sources sources;
    private final Queues queues;

    FormatJudge(Verdicts verdicts, Sources sources, Queues queues) {
        this.verdicts = verdicts;
        this.sources = sources;
        this.queues = queues;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void hear(Note note) {
        Queues.Queue set = queues.of(note, "format");
        Note before = set == null ? null : set.formatBefore;
        if (set != null
                && before != null
                && note.isSet("set")
                && set.streaming
                && !describe(before).equals(describe(note))) {
            verdicts.add(
                    BUSY,
                    set.node,
                    set.node + " streams " + describe(before) + ", and takes the format " + describe(note),
                    sources.function(note, "s_fmt"));
        }
        Queues.Queue allocating = queues.of(note, "allocated");
        Queues.Queue queue = allocating != null ? allocating : queues.of(note, "queued");
        for (int plane = 0; queue != null && plane < Math.min(2, queue.format.integer("planes")); plane++) {
            int bytes = plane < note.integer("planes") ? note.integer("length" + plane) : 0;
            if (bytes < queue.sizeImage(plane)) {
                verdicts.addOnce(
                        queue.node,
                        SMALL,
                        queue.node,
                        queue.node + " takes a buffer with " + bytes + " bytes in plane " + plane
                                + ", but its format has " + queue.sizeImage(plane),
                        sources.function(queue.format, allocating != null ? "queue_setup" : "s_fmt"),
                        List.of());
            }
        }
    }

    /** Empty for a format that is not one of this driver's. */
    static Optional<PixelFormat> pixelFormat(Note format) {
        return PixelFormat.ALL.stream()
                .filter(each -> each.fourccCode() == format.integer("fourcc"))
                .findFirst();
    }

    private static String describe(Note format) {
        return pixelFormat(format).map(PixelFormat::name).orElse(format.word("fourcc")) + "/" + format.word("width")
                + "x" + format.word("height") + " with a stride of " + format.word("stride");
    }
}
