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

    /** Forgets earlier frames. */
    default void reset() {}

    @Override
    default void close() {}
}
