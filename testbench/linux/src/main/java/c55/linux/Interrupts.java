package c55.linux;

import c55.model.Board;
import c55.model.soc.ChipListener;
import c55.model.soc.EventClock;
import c55.model.soc.Fault;
import c55.model.soc.FrameTimeline;

/** The two interrupt lines as the guest's processor sees them: late by the profile's latency. */
final class Interrupts implements ChipListener {
    private final Board board;
    private long ispDue = EventClock.NEVER;
    private long ivcDue = EventClock.NEVER;
    private long heldUntil;

    Interrupts(Board board) {
        this.board = board;
        board.onChip(this);
        board.isp().interrupt().listen(high -> ispDue = high ? afterLatency() : EventClock.NEVER);
        board.ivc().interrupt().listen(high -> ivcDue = high ? Math.min(ivcDue, afterLatency()) : ivcDue);
    }

    /** A slow handler hears nothing until the next frame starts; if none does, for a second. */
    @Override
    public void frameStarted(FrameTimeline timeline) {
        heldUntil = board.faults().strikes(Fault.SLOW_HANDLER, timeline.frame())
                ? timeline.endCycle() + board.profile().clockHz()
                : 0;
    }

    /** A bit for each device, as is {@link #takePulses}. */
    int levels() {
        return Math.max(ispDue, heldUntil) <= board.clock().now() ? 1 : 0;
    }

    int takePulses() {
        if (ivcDue > board.clock().now()) {
            return 0;
        }
        ivcDue = EventClock.NEVER;
        return 2;
    }

    /** When a line that the guest does not see yet reaches it. */
    long nextDue() {
        return Math.min(ivcDue, levels() != 0 ? EventClock.NEVER : Math.max(ispDue, heldUntil));
    }

    private long afterLatency() {
        return board.clock().now() + board.profile().interruptLatencyCycles();
    }
}
