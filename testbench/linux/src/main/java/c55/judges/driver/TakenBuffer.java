package c55.judges.driver;

import static java.util.Objects.requireNonNull;

import c55.driver.v4l2.VideoFormat;
import c55.linux.Note;
import c55.model.Board;
import c55.model.soc.SystemMemory;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.testbench.check.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A copy of a picture or of statistics, as a program dequeued it. */
public record TakenBuffer(VideoFormat format, List<Span> planes) {
    static Judge watcher(Queues queues, Consumer<TakenBuffer> listener) {
        return new Judge() {
            private @Nullable SystemMemory memory;

            @Override
            public List<Rule> rules() {
                return List.of();
            }

            @Override
            public void watch(Board board) {
                memory = board.memory();
            }

            @Override
            public void hear(Note note) {
                Queues.Queue queue = queues.of(note, "dequeued");
                if (queue != null && !queue.node.isOutput()) {
                    of(queue.format, note, requireNonNull(memory)).ifPresent(listener);
                }
            }
        };
    }

    /** Nothing if the driver's format is none that can be decoded. */
    private static Optional<TakenBuffer> of(Note told, Note buffer, SystemMemory memory) {
        Size size = new Size(told.integer("width"), told.integer("height"));
        VideoFormat format = FormatJudge.pixelFormat(told)
                .map(pixels -> new VideoFormat(pixels, size, told.integer("stride")))
                .orElse(null);
        if (format == null || format.strideBytes() < format.pixelFormat().lineBytes(size.width())) {
            return Optional.empty();
        }
        List<Span> planes = new ArrayList<>();
        for (int plane = 0; plane < format.planeCount(); plane++) {
            long address = buffer.number("address" + plane);
            if (!memory.maps(address, format.planeBytes(plane))) {
                return Optional.empty();
            }
            planes.add(Span.of(memory.at(address, format.planeBytes(plane)).toArray()));
        }
        return Optional.of(new TakenBuffer(format, planes));
    }
}
