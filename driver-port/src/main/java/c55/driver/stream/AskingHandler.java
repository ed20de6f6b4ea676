package c55.driver.stream;

import static c55.regmap.C55.ISP_GLOBAL_DBG;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;

import c55.driver.graph.Isp;
import c55.regmap.Bank;
import c55.regmap.C55.Irq;
import java.util.function.Consumer;

/**
 * A handler that asks the chip where it is, so being late costs frames and never a buffer. A bank that is not swapped in time
 * is used again, so a buffer goes back to its user only when no later frame can take its bank. Linux has nothing like it.
 */
final class AskingHandler extends FrameHandler {
    /** The current frame and its bank. */
    private record Position(long frame, Bank bank) {}

    private int countAtStart;
    private long announced;

    /** Of the bank that is not selected. */
    private long lastFrameOfOther;

    AskingHandler(IspHardware isp, Consumer<Isp.FrameSync> frameSync) {
        super(isp, frameSync);
    }

    @Override
    void beforeFirstFrame() {
        lastFrameOfOther = -1;
        announced = -1;
        countAtStart = isp.registers.get(ISP_GLOBAL_DBG.frameCnt);
        pipes.forEach(pipe -> pipe.arm(Bank.PING, 0));
    }

    /** Once stopped, interrupts are still acknowledged, but start no more work. */
    @Override
    void serve(int status) {
        if (isRunning() && (status & Irq.ISP_START) != 0) {
            frameStarted(position());
        }
        for (int i = 0; i < pipes.size(); i++) {
            CapturePipe pipe = pipes.get(i);
            if (isRunning() && (status & (pipe.pipe.y().doneIrq | pipe.pipe.uv().doneIrq)) != 0) {
                pipe.retireIfWritten(selected.other(), lastFrameOfOther);
            }
        }
    }

    @Override
    void afterLastFrame() {
        pipes.forEach(CapturePipe::recall);
    }

    private void frameStarted(Position now) {
        if (now.frame() <= announced) {
            return;
        }
        announced = now.frame();
        announce(now.frame());
        if (now.bank() != selected) {
            // The last swap came too late for this frame, and still waits for the next.
            return;
        }
        Bank idle = selected.other();
        for (int i = 0; i < pipes.size(); i++) {
            CapturePipe pipe = pipes.get(i);
            pipe.retire(idle, lastFrameOfOther);
            pipe.arm(idle, now.frame() + 1);
        }
        params.applyNext();
        stats.fill(
                idle,
                lastFrameOfOther,
                now.frame(),
                () -> isp.registers.get(ISP_GLOBAL_MONITOR.mainPipelineBusy) != 0 && frame() == now.frame());
        swapTo(idle);
        Position after = frame() == now.frame() ? now : position();
        lastFrameOfOther = after.bank() == idle ? after.frame() - 1 : after.frame();
        params.governs(lastFrameOfOther + 1);
    }

    /** The count is read on both sides of the bank, in case a frame starts between the reads. */
    private Position position() {
        while (true) {
            long frame = frame();
            Bank bank = bankInUse();
            if (frame == frame()) {
                return new Position(frame, bank);
            }
        }
    }

    private long frame() {
        return Integer.toUnsignedLong(isp.registers.get(ISP_GLOBAL_DBG.frameCnt) - countAtStart) - 1;
    }
}
