package c55.model.isp.rows;

import c55.model.isp.frame.LatchedFrame;

/** A stage that makes each row from a few rows of a line buffer. Each thread has its own. */
public interface WindowStage {
    /** Reads the frame's settings. Returns false if the stage would change nothing, so that it can be left out. */
    boolean configure(LatchedFrame frame);

    /** How many rows above and below its own it reads. */
    int radius();

    void apply(LineBuffer in, int y, int[][] out);
}
