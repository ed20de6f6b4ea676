package c55.model.isp.control;

import c55.model.isp.frame.DmaPlan;
import c55.model.isp.frame.LatchedFrame;
import c55.regmap.Bank;

/** What the control plane asks of the datapath. A timing-only run has {@link #NONE}. */
public interface PixelEngine extends AutoCloseable {
    PixelEngine NONE = new PixelEngine() {};

    default void begin(LatchedFrame frame, DmaPlan dma) {}

    /** Processes input rows up to, but not including, this one. */
    default void renderTo(int row) {}

    /** Processes the rest of the frame, and writes its statistics. */
    default void finish(Bank bank) {}

    /** Leaves the pixels of earlier frames out. */
    default void skipTo(long frame) {}

    /** Leaves the pixels of later frames out. */
    default void stopAfter(long frame) {}

    /** The first frame that has not been finished, or -1 if that frame has been begun and some of its rows are done. */
    default long boundary(long framesStarted) {
        return framesStarted;
    }

    /** What it remembers outside the registers and memory. */
    default int[] history() {
        return new int[0];
    }

    /** Goes on from another engine's history, once the registers and memory are that one's too. */
    default void resume(int[] history) {}

    /** Forgets earlier frames. */
    default void reset() {}

    @Override
    default void close() {}
}
