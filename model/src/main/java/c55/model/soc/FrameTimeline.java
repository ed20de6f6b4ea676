package c55.model.soc;

import c55.regmap.Bank;
import c55.regmap.Plane;
import c55.regmap.Size;
import java.util.List;

/**
 * When one frame's parts happen, in cycles.
 *
 * @param frame counted as frames enter the pipeline, from 0
 * @param endCycle when the last byte and the statistics have been written
 * @param busShare bus time that the DMA engines ask for while lines arrive, as a share of all there is
 */
public record FrameTimeline(
        long frame, Bank bank, Lines input, long endCycle, double busShare, List<Transfer> transfers) {

    /**
     * The lines that arrive.
     *
     * @param stallCycles a pause of the source before its middle line
     */
    public record Lines(long startCycle, Size size, int lineCycles, long stallCycles) {
        public long startOf(int y) {
            return startCycle + (long) y * lineCycles + (y >= size.height() / 2 ? stallCycles : 0);
        }

        public long endOf(int y) {
            return startOf(y) + size.width();
        }

        public long endCycle() {
            return endOf(size.height() - 1);
        }

        /** How many lines have wholly arrived by a cycle. */
        public int completeAt(long cycle) {
            long elapsed = cycle - startCycle - size.width();
            long beforeStall = Math.min(size.height() / 2, Math.floorDiv(elapsed, lineCycles) + 1);
            long afterStall = Math.floorDiv(elapsed - stallCycles, lineCycles) + 1;
            return (int) Math.max(0, Math.min(size.height(), Math.max(beforeStall, afterStall)));
        }
    }

    /** One plane's bursts, from the first to the last. */
    public record Transfer(Plane plane, long firstCycle, long doneCycle) {}
}
