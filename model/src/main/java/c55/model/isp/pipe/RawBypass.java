package c55.model.isp.pipe;

import static c55.regmap.C55.TOP;

import c55.model.isp.bayer.InputCrossbar;
import c55.model.isp.bayer.TestPattern;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.rows.Lanes;
import c55.model.isp.rows.RowSource;
import c55.regmap.Stage;

/** The fr pipe's way round everything: bits 19 to 4 of the input, taken after the test generator. Stated. */
final class RawBypass implements RowSource {
    private final InputCrossbar input = new InputCrossbar();
    private final TestPattern pattern = new TestPattern(0);
    private boolean patterned;
    private int planeCount;
    private int width;

    void configure(LatchedFrame frame) {
        input.configure(frame, 3);
        patterned = frame.runs(Stage.TEST_PATTERN) && pattern.configure(frame);
        planeCount = frame.bank().isSet(TOP.ispRawBypass) ? 3 : 1;
        width = frame.width();
    }

    int planeCount() {
        return planeCount;
    }

    @Override
    public void fill(int y, int[][] out) {
        input.fill(y, out);
        if (patterned) {
            pattern.apply(out, y);
        }
        for (int[] plane : out) {
            Lanes.shiftDown(plane, 4, plane, width);
        }
    }
}
