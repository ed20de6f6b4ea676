package c55.driver.stream;

import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;

import c55.driver.graph.Isp;
import c55.regmap.Bank;
import c55.regmap.Pipe;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The interrupt handler. As frame N starts it reads out frame N-1's statistics and sets the idle bank up for N+1. It stands
 * for {@code mali_c55_isr} and {@code mali_c55_swap_next_config}.
 */
abstract sealed class FrameHandler permits AskingHandler, CountingHandler {
    private static final Logger LOG = LoggerFactory.getLogger(FrameHandler.class);

    final ParamsFeed params;
    final StatsReader stats;
    final List<CapturePipe> pipes;
    final IspHardware isp;
    private final Sequencing sequencing;
    private final Consumer<Isp.FrameSync> frameSync;

    /** The bank that the next frame will take. */
    Bank selected = Bank.PING;

    private boolean running;

    FrameHandler(IspHardware isp, Consumer<Isp.FrameSync> frameSync) {
        this.isp = isp;
        this.frameSync = frameSync;
        sequencing = new Sequencing(isp.quirks);
        params = new ParamsFeed(isp, sequencing);
        stats = new StatsReader(isp, sequencing);
        pipes = List.of(new CapturePipe(Pipe.FR, isp, sequencing), new CapturePipe(Pipe.DS, isp, sequencing));
    }

    final boolean isRunning() {
        return running;
    }

    /** A pipe's node has started. */
    void join(CapturePipe pipe) {
        pipe.feed(true);
    }

    /** Sets ping up for frame 0. The input port must be stopped. */
    final void start() {
        sequencing.restart();
        selected = Bank.PING;
        beforeFirstFrame();
        params.applyNext();
        isp.copyShadowTo(Bank.PING);
        params.governs(0);
        running = true;
    }

    final void stop() {
        running = false;
    }

    /** Copies the shadow again. No frame may be able to start meanwhile. */
    final void rewriteSelected() {
        isp.copyShadowTo(selected);
    }

    final void handle() {
        int status = isp.power.isOn() ? isp.registers.get(ISP_GLOBAL_INTERRUPT.statusVector) : 0;
        if (status == 0) {
            return;
        }
        isp.acknowledge(status);
        serve(status);
        if ((status & ~IspHardware.HANDLED) != 0) {
            LOG.error(
                    "masked interrupts fired: {}",
                    ISP_GLOBAL_INTERRUPT.statusVector.describe(status & ~IspHardware.HANDLED));
        }
    }

    abstract void beforeFirstFrame();

    abstract void serve(int status);

    /** The input port has stopped. */
    abstract void afterLastFrame();

    final void announce(long frame) {
        frameSync.accept(new Isp.FrameSync(sequencing.of(frame), isp.platform.nanos()));
    }

    final Bank bankInUse() {
        return Bank.selectedBy(isp.registers.get(ISP_GLOBAL.pingPongConfigSelect));
    }

    final void swapTo(Bank idle) {
        isp.copyShadowTo(idle);
        isp.select(idle);
        selected = idle;
    }
}
