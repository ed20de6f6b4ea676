package c55.model.isp.pipe;

import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.PipePlan;
import c55.model.isp.rows.LineBuffer;
import c55.model.isp.rows.RowSource;
import c55.regmap.Rect;
import c55.regmap.Size;
import org.jspecify.annotations.Nullable;

/** A pipe's input when it does not scale: the crop window of each row. */
final class Crop implements RowSource {
    private @Nullable LineBuffer trunk;
    private @Nullable Gamma gamma;
    private Rect window = Rect.of(Size.MIN);

    /** With a gamma, the window goes straight through it, which saves a copy. */
    void configure(PipePlan plan, LineBuffer in, @Nullable Gamma next) {
        gamma = next;
        trunk = in;
        window = plan.crop();
    }

    @Override
    public void fill(int y, int[][] out) {
        int[][] row = requireNonNull(trunk).row(window.top() + y);
        if (gamma != null) {
            gamma.apply(row, window.left(), out);
            return;
        }
        for (int c = 0; c < 3; c++) {
            System.arraycopy(row[c], window.left(), out[c], 0, window.width());
        }
    }
}
