package c55.model.isp.control;

import c55.model.soc.SocProfile;

/** The share of the memory bus that one frame's DMA engines ask for, and when their FIFOs give out. */
final class BusLoad {
    private static final int BEAT_BYTES = 16;
    private static final double STARVED_BYTES_PER_CYCLE = 0.25;

    /** The longest burst, which engines with no register for it use. */
    static final int MAX_AWLEN = 15;

    private final SocProfile profile;
    private final double bytesPerCycle;
    private double cyclesPerInputLine;

    BusLoad(SocProfile profile, boolean starved) {
        this.profile = profile;
        bytesPerCycle = starved ? STARVED_BYTES_PER_CYCLE : profile.busBytesPerCycle();
    }

    /** Bus time for one line, in whole bursts of {@code awlen + 1} beats. */
    long lineCycles(int lineBytes, int awlen) {
        int burstBytes = BEAT_BYTES * (awlen + 1);
        long bursts = (lineBytes + burstBytes - 1L) / burstBytes;
        return (long) Math.ceil(lineBytes / bytesPerCycle) + bursts * profile.burstOverheadCycles();
    }

    void add(int lineBytes, int awlen, double linesPerInputLine) {
        cyclesPerInputLine += lineCycles(lineBytes, awlen) * linesPerInputLine;
    }

    double share(int inputLineCycles) {
        return cyclesPerInputLine / inputLineCycles;
    }

    /** How many lines an engine moves before its FIFO overflows. A short bus shorts every engine by the same share. */
    int linesBeforeOverflow(int lineBytes, int inputLineCycles) {
        double share = share(inputLineCycles);
        return share <= 1 ? Integer.MAX_VALUE : (int) (profile.fifoBytes() / (lineBytes * (1 - 1 / share)));
    }

    /** How much longer than planned the last burst ends, when the FIFO holds out. */
    long backlogCycles(int inputLines, int inputLineCycles, int lineBytes) {
        double late = Math.max(0, cyclesPerInputLine - inputLineCycles) * inputLines;
        double fullFifo = (double) profile.fifoBytes() / lineBytes * inputLineCycles;
        return (long) Math.min(late, fullFifo);
    }
}
