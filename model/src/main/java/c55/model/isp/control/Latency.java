package c55.model.isp.control;

import static c55.regmap.C55.METERING_STATS_MEM;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.frame.PipePlan;
import c55.regmap.Stage;

/** How long pixels take through the pipeline. No figure is public, so all are chosen. */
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
                cycles += CYCLES_PER_STAGE + (long) stage.latencyLines * lineCycles;
            }
        }
        return cycles;
    }

    static long ofTrunk(LatchedFrame frame, int lineCycles) {
        return through(Stage.ALL.get(Stage.ALL.size() - 1), frame, lineCycles);
    }

    /** What a pipe adds after the last line that an output line needs has reached it. */
    static long of(PipePlan pipe) {
        return CYCLES_PER_STAGE * (pipe.scaled() ? 5L : 3L);
    }
}
