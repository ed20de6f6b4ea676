package c55.linux;

import c55.model.Board;
import c55.model.soc.EventClock;
import c55.regmap.Cru;
import c55.testbench.host.InterruptInput;
import c55.testbench.host.InterruptInput.Trigger;

/** The interrupt lines as the guest's controller sees them, with a bit for each device. */
final class Interrupts {
    static final int ISP = 1;
    static final int IVC = 2;
    static final int CRU = 4;

    private final InterruptInput ispLevel;
    private final InterruptInput ispRise;
    private final InterruptInput ispPulse;
    private final InterruptInput ivc;
    private final InterruptInput cru;

    Interrupts(Board board) {
        ispLevel = new InterruptInput(board, board.isp().interrupt(), Trigger.LEVEL);
        ispRise = new InterruptInput(board, board.isp().interrupt(), Trigger.EDGE);
        ispPulse = new InterruptInput(board, board.isp().interrupt(), Trigger.PULSE);
        ivc = new InterruptInput(board, board.ivc().interrupt(), Trigger.EDGE);
        cru = new InterruptInput(board, board.device(Cru.MAP).interrupt(), Trigger.LEVEL);
    }

    int levels() {
        return (ispLevel.isDue() ? ISP : 0) | (cru.isDue() ? CRU : 0);
    }

    int takeRises() {
        return (ispRise.take() ? ISP : 0) | (ivc.take() ? IVC : 0);
    }

    int takePulses() {
        return ispPulse.take() ? ISP : 0;
    }

    /** When a line that the guest does not see yet reaches it. */
    long nextDue() {
        long edges = Math.min(ivc.due(), Math.min(ispRise.due(), ispPulse.due()));
        return Math.min(edges, Math.min(unseen(ispLevel), unseen(cru)));
    }

    private static long unseen(InterruptInput level) {
        return level.isDue() ? EventClock.NEVER : level.due();
    }
}
