package c55.driver.stream;

import c55.driver.graph.Isp;
import c55.driver.v4l2.Quirk;
import c55.regmap.Bank;
import c55.regmap.C55.Irq;
import java.util.function.Consumer;

/** A handler that takes each interrupt for one frame or one plane, as {@code mali_c55_isr} does. */
final class CountingHandler extends FrameHandler {
    private long frame;

    CountingHandler(IspHardware isp, Consumer<Isp.FrameSync> frameSync) {
        super(isp, frameSync);
    }

    /** A pipe gets its first buffer as its node starts. One that is to join a running ISP gets it from the next frame. */
    @Override
    void join(CapturePipe pipe) {
        super.join(pipe);
        if (!isRunning() || isp.quirks.contains(Quirk.START_AND_STOP_TOGETHER)) {
            pipe.arm(Bank.PING, 0);
        }
    }

    @Override
    void beforeFirstFrame() {
        frame = -1;
    }

    @Override
    void serve(int status) {
        if ((status & Irq.ISP_START) != 0) {
            frameStarted();
        }
        for (int i = 0; i < pipes.size(); i++) {
            CapturePipe pipe = pipes.get(i);
            for (int done = Integer.bitCount(status & (pipe.pipe.y().doneIrq | pipe.pipe.uv().doneIrq));
                    done > 0;
                    done--) {
                pipe.countPlane();
            }
        }
    }

    /** The pipes that stream on keep their buffers, and the shadow still points at the last. */
    @Override
    void afterLastFrame() {}

    private void frameStarted() {
        announce(++frame);
        Bank idle = bankInUse().other();
        for (int i = 0; i < pipes.size(); i++) {
            pipes.get(i).arm(idle, frame + 1);
        }
        params.applyNext();
        params.governs(frame + 1);
        stats.fill(idle, frame - 1, frame, () -> true);
        swapTo(idle);
    }
}
