package c55.testbench.host;

import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Dequeued;

/** What an application does with one node's buffers. */
public interface Application {
    /** What {@link #fill} returns when it has nothing to send for now. */
    int NOTHING = -1;

    /** Fills a buffer of an output node, and returns the bytes used. */
    default int fill(Buffer buffer) {
        return buffer.format().planeBytes(0);
    }

    /** The buffer is queued again when this returns. */
    default void done(Dequeued result) {}
}
