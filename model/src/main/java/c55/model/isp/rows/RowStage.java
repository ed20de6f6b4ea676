package c55.model.isp.rows;

import c55.model.isp.frame.LatchedFrame;

/** A stage that needs only the row it works on, and changes it in place. Each thread has its own. */
public interface RowStage {
    /** Reads the frame's settings. Returns false if the stage would change nothing, so that it can be left out. */
    boolean configure(LatchedFrame frame);

    void apply(int[][] row, int y);
}
