package c55.driver.stream;

import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_DBG;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;

import c55.driver.graph.Isp;
import c55.regmap.Bank;
import c55.regmap.C55.Irq;
import c55.regmap.Pipe;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The interrupt handler. As frame N starts it reads out frame N-1's statistics and sets the idle bank up for N+1.
 *
 * <p>It asks the chip where it is, instead of counting interrupts, so being late costs frames and never a buffer.
 */
final class FrameHandler {
    private static final Logger LOG = LoggerFactory.getLogger(FrameHandler.class);

    /** The current frame and its bank. */
    private record Position(long frame, Bank bank) {}

    final ParamsFeed params;
    final StatsReader stats;
    final List<CapturePipe> pipes;

    private final IspHardware isp;
    private final Sequencing sequencing;
    private final Consumer<Isp.FrameSync> frameSync;
    private boolean running;
    private int countAtStart;
    private long announced;

    /** The bank that the next frame will take. The other's last frame is known. */
    private Bank selected = Bank.PING;

    private long lastFrameOfOther;

    FrameHandler(IspHardware isp, Consumer<Isp.FrameSync> frameSync) {
        this.isp = isp;
        this.frameSync = frameSync;
        sequencing = new Sequencing(isp.quirks);
        params = new ParamsFeed(isp, sequencing);
        stats = new StatsReader(isp, sequencing);
        pipes = List.of(new CapturePipe(Pipe.FR, isp, sequencing), new CapturePipe(Pipe.DS, isp, sequencing));
    }

    boolean isRunning() {
        return running;
    }

    /** Sets ping up for frame 0. The input port must be stopped. */
    void start() {
        sequencing.restart();
        selected = Bank.PING;
        lastFrameOfOther = -1;
        announced = -1;
        countAtStart = isp.registers.get(ISP_GLOBAL_DBG.frameCnt);
        pipes.forEach(pipe -> pipe.arm(Bank.PING));
        params.applyNext();
        isp.copyShadowTo(Bank.PING);
        params.governs(0);
        running = true;
    }

    /** Interrupts are still acknowledged, but start no more work. */
    void stop() {
        running = false;
    }

    /** Takes a pipe's buffers back from hardware that cannot write to them. */
    void recall(CapturePipe pipe) {
        pipe.recall(selected);
    }

    /** Copies the shadow again. No frame may be able to start meanwhile. */
    void rewriteSelected() {
        isp.copyShadowTo(selected);
    }

    void handle() {
        int status = isp.power.isOn() ? isp.registers.get(ISP_GLOBAL_INTERRUPT.statusVector) : 0;
        if (status == 0) {
            return;
        }
        isp.acknowledge(status);
        if (running && (status & Irq.ISP_START) != 0) {
            frameStarted(position());
        }
        for (int i = 0; i < pipes.size(); i++) {
            CapturePipe pipe = pipes.get(i);
            if (running && (status & (pipe.pipe.y().doneIrq | pipe.pipe.uv().doneIrq)) != 0) {
                pipe.retireIfWritten(selected.other(), lastFrameOfOther);
            }
        }
        if ((status & ~IspHardware.HANDLED) != 0) {
            LOG.error(
                    "masked interrupts fired: {}",
                    ISP_GLOBAL_INTERRUPT.statusVector.describe(status & ~IspHardware.HANDLED));
        }
    }

    private void frameStarted(Position now) {
        if (now.frame() <= announced) {
            return;
        }
        announced = now.frame();
        frameSync.accept(new Isp.FrameSync(sequencing.of(now.frame()), isp.platform.nanos()));
        if (now.bank() != selected) {
            // The last swap came too late for this frame, and still waits for the next.
            return;
        }
        Bank idle = selected.other();
        for (int i = 0; i < pipes.size(); i++) {
            CapturePipe pipe = pipes.get(i);
            pipe.retire(idle, lastFrameOfOther);
            pipe.arm(idle);
        }
        params.applyNext();
        stats.fill(
                idle,
                lastFrameOfOther,
                now.frame(),
                () -> isp.registers.get(ISP_GLOBAL_MONITOR.mainPipelineBusy) != 0 && frame() == now.frame());
        isp.copyShadowTo(idle);
        isp.select(idle);
        selected = idle;

        Position after = frame() == now.frame() ? now : position();
        lastFrameOfOther = after.bank() == idle ? after.frame() - 1 : after.frame();
        params.governs(lastFrameOfOther + 1);
    }

    /** The count is read on both sides of the bank, in case a frame starts between the reads. */
    private Position position() {
        while (true) {
            long frame = frame();
            Bank bank = Bank.selectedBy(isp.registers.get(ISP_GLOBAL.pingPongConfigSelect));
            if (frame == frame()) {
                return new Position(frame, bank);
            }
        }
    }

    private long frame() {
        return Integer.toUnsignedLong(isp.registers.get(ISP_GLOBAL_DBG.frameCnt) - countAtStart) - 1;
    }
}
