package c55.model.isp.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last few rows that came out of a run of stages. A row is computed when first asked for, so a band of rows can
 * start anywhere in the frame and pulls in just the rows above it that its filters reach.
 */
public final class LineBuffer {
    private static final int PLANES = 3;

    private final int capacity;
    private final List<RowStage> stages = new ArrayList<>();
    private int[][][] rows = new int[0][][];
    private int[] held = new int[0];
    private int depth;
    private int height;
    private @Nullable RowSource source;
    private @Nullable WindowStage window;
    private @Nullable LineBuffer upstream;

    LineBuffer(int capacity) {
        this.capacity = capacity;
    }

    /** A row, mirrored at the top and bottom. It stays valid while the rows asked for fit in the buffer's depth. */
    public int[][] row(int y) {
        int inside = Lanes.mirror(y, height);
        int slot = inside % depth;
        int[][] row = rows[slot];
        if (held[slot] != inside) {
            if (window != null && upstream != null) {
                window.apply(upstream, inside, row);
            } else {
                requireNonNull(source).fill(inside, row);
            }
            for (int i = 0; i < stages.size(); i++) {
                stages.get(i).apply(row, inside);
            }
            held[slot] = inside;
        }
        return row;
    }

    /** Makes room for a reader that needs this many consecutive rows at once. */
    public void keep(int rowCount) {
        depth = Math.max(depth, rowCount);
        if (rows.length < depth) {
            rows = new int[depth][PLANES][capacity];
            held = new int[depth];
        }
        forget();
    }

    void feed(
            @Nullable RowSource newSource,
            @Nullable WindowStage newWindow,
            @Nullable LineBuffer newUpstream,
            int newHeight) {
        source = newSource;
        window = newWindow;
        upstream = newUpstream;
        height = newHeight;
        stages.clear();
        depth = 0;
        keep(1);
    }

    void add(RowStage stage) {
        stages.add(stage);
    }

    void forget() {
        Arrays.fill(held, -1);
    }
}
