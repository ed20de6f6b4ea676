package c55.model.control;

import static c55.regmap.C55.CNR;
import static c55.regmap.C55.METERING_STATS_MEM;
import static c55.regmap.C55.SINTER;

import c55.model.frame.LatchedFrame;
import c55.model.frame.PipePlan;
import c55.regmap.Stage;

/** How long pixels take through the pipeline. No figure is public: each is the reach of our own filter. */
final class Latency {
    /** Register stages of a block that needs no other line. */
    private static final int CYCLES_PER_STAGE = 12;

    /** The engines write one word of metering memory each cycle. */
    static final int METERING_CYCLES = METERING_STATS_MEM.length();

    private Latency() {}

    /** From a line's arrival until it leaves the given stage. */
    static long through(Stage last, LatchedFrame frame, int lineCycles) {
        long cycles = 0;
        for (int i = 0; i <= last.ordinal(); i++) {
            Stage stage = Stage.ALL.get(i);
            if (frame.runs(stage)) {
                cycles += CYCLES_PER_STAGE + (long) lines(stage) * lineCycles;
            }
        }
        return cycles;
    }

    /** What a pipe adds after the last line that an output line needs has reached it. */
    static long of(PipePlan pipe) {
        return CYCLES_PER_STAGE * (pipe.scaled() ? 5L : 3L);
    }

    private static int lines(Stage stage) {
        return switch (stage) {
            case SINTER -> 4;
            case DEMOSAIC -> 3;
            case DEFECT_CORRECTION, CNR -> 2;
            case PURPLE_FRINGE -> 1;
            default -> 0;
        };
    }
}
