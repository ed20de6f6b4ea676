package c55.model.isp.rows;

import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.LatchedFrame;
import c55.model.soc.LineListener;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the stages that a frame uses, with a line buffer before each windowed one. Its buffers serve every frame. */
public final class Chain {
    private final int capacity;
    private final List<LineListener> listeners;
    private final List<LineBuffer> buffers = new ArrayList<>();
    private @Nullable LatchedFrame frame;
    private Size size = Size.MIN;
    private int used;

    public Chain(int capacity, List<LineListener> listeners) {
        this.capacity = capacity;
        this.listeners = listeners;
    }

    public void start(LatchedFrame newFrame, RowSource source, Size newSize) {
        frame = newFrame;
        size = newSize;
        used = 0;
        next().feed(source, null, null, size.height());
    }

    public Chain then(RowStage stage) {
        if (stage.configure(requireNonNull(frame))) {
            end().add(stage);
        }
        return this;
    }

    public Chain then(WindowStage stage) {
        if (stage.configure(requireNonNull(frame))) {
            LineBuffer in = end();
            in.keep(2 * stage.radius() + 1);
            next().feed(null, stage, in, size.height());
        }
        return this;
    }

    /** Shows the rows at this point to the line listeners. Of a stage that does not run, it shows only those who ask. */
    public void probe(Object name, int planeCount, int bits, boolean runs) {
        if (!listeners.isEmpty()) {
            List<LineListener> told = listeners.stream()
                    .filter(listener -> runs || listener.wantsBypassed(name.toString()))
                    .toList();
            if (!told.isEmpty()) {
                end().add(new Probe(name.toString(), requireNonNull(frame).number(), size, planeCount, bits, told));
            }
        }
    }

    public LineBuffer end() {
        return buffers.get(used - 1);
    }

    /** Drops the rows held, so that a new band computes, and meters, its own. */
    public void forget() {
        for (int i = 0; i < used; i++) {
            buffers.get(i).forget();
        }
    }

    private LineBuffer next() {
        if (used == buffers.size()) {
            buffers.add(new LineBuffer(capacity));
        }
        return buffers.get(used++);
    }

    private record Probe(String name, long frame, Size size, int planeCount, int bits, List<LineListener> listeners)
            implements RowStage {
        @Override
        public boolean configure(LatchedFrame unused) {
            return true;
        }

        @Override
        public void apply(int[][] row, int y) {
            listeners.forEach(
                    listener -> listener.stage(name, new LineListener.Line(frame, y, size, planeCount, bits, row)));
        }
    }
}
