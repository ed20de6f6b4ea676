package c55.model.soc;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.Bank;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import org.apiguardian.api.API;

/** Receives pixels line by line. The arrays are valid only during the call, and must not be changed. */
public interface LineListener {
    /**
     * One line.
     *
     * @param planes a mosaic in plane 0, or R, G, B, or Y, U, V with chroma at full width
     */
    @SuppressWarnings("ArrayRecordComponent") // A line is lent, not copied.
    record Line(long frame, int y, Size size, int planeCount, int bits, int[][] planes) {}

    /** Asked as each frame starts. A frame that no listener wants is processed on every thread, and so is quicker. */
    default boolean wants(long frame) {
        return true;
    }

    /** Whether {@link #stage} should also hear what goes round this stage while it is bypassed. */
    default boolean wantsBypassed(String stage) {
        return false;
    }

    /** Whether a pipe whose writer is off should be computed for this listener. */
    @API(status = INTERNAL)
    default boolean wantsIdlePipes() {
        return true;
    }

    /** The frame's statistics have been written. The whole register file is lent, and must not be changed. */
    default void frameDone(long frame, RegisterImage registers, Bank bank) {}

    /** A line of a pipe's streaming output, as its DMA writer receives it. Lines come in order. */
    default void output(Pipe pipe, Line line) {}

    /** A line as it leaves a stage that is not bypassed. Lines come in any order, some more than once. */
    default void stage(String stage, Line line) {}
}
