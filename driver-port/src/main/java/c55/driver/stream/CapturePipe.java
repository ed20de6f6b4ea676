package c55.driver.stream;

import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.regmap.Bank;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pipe's buffers in flight. It stands for {@code mali_c55_set_next_buffer} and {@code mali_c55_set_plane_done}.
 */
final class CapturePipe {
    private static final class InFlight {
        final Buffer buffer;
        final Bank bank;
        final long frame;
        int planesPending;

        InFlight(Buffer buffer, Bank bank, long frame) {
            this.buffer = buffer;
            this.bank = bank;
            this.frame = frame;
            planesPending = buffer.format().planeCount();
        }
    }

    final Pipe pipe;
    final ActiveBuffers buffers;
    final PipeSetup setup;
    private final IspHardware isp;
    private final Sequencing sequencing;

    /** The oldest first. */
    private final List<InFlight> inFlight = new ArrayList<>();

    private boolean fed;

    CapturePipe(Pipe pipe, IspHardware isp, Sequencing sequencing) {
        this.pipe = pipe;
        this.isp = isp;
        this.sequencing = sequencing;
        buffers = new ActiveBuffers(isp.platform, true);
        setup = new PipeSetup(pipe, isp);
    }

    /** Whether banks are given buffers from now on. */
    void feed(boolean on) {
        fed = on;
        if (!on) {
            setup.target(null);
        }
    }

    boolean holdsBuffers() {
        return !inFlight.isEmpty();
    }

    /** Points the shadow at the next buffer, for the bank that it is about to be copied to and the frame that should take it. */
    void arm(Bank bank, long frame) {
        Buffer buffer = fed ? buffers.take() : null;
        setup.target(buffer);
        if (buffer != null) {
            inFlight.add(new InFlight(buffer, bank, frame));
        }
    }

    /** The bank's last frame has ended. */
    void retire(Bank bank, long frame) {
        InFlight held = heldBy(bank);
        if (held != null) {
            complete(held, frame);
        }
    }

    /** A plane-done interrupt may be left over from an earlier frame, so the writers themselves are asked. */
    void retireIfWritten(Bank bank, long frame) {
        InFlight held = heldBy(bank);
        if (held != null
                && isIdle(pipe.y(), bank)
                && (held.buffer.format().planeCount() == 1 || isIdle(pipe.uv(), bank))) {
            complete(held, frame);
        }
    }

    /** Takes a plane-done interrupt to be about the oldest buffer, whichever the chip wrote. */
    void countPlane() {
        if (holdsBuffers() && --inFlight.get(0).planesPending == 0) {
            complete(inFlight.get(0), inFlight.get(0).frame);
        }
    }

    /** The hardware has stopped. What it held is used first when it starts again. */
    void recall() {
        while (holdsBuffers()) {
            buffers.putBack(inFlight.remove(inFlight.size() - 1).buffer);
        }
    }

    private void complete(InFlight held, long frame) {
        inFlight.remove(held);
        buffers.complete(held.buffer, sequencing.ofPicture(frame), frame);
    }

    private @Nullable InFlight heldBy(Bank bank) {
        for (int i = 0; i < inFlight.size(); i++) {
            if (inFlight.get(i).bank == bank) {
                return inFlight.get(i);
            }
        }
        return null;
    }

    private boolean isIdle(Plane plane, Bank bank) {
        return isp.registers.get(plane.writer.wbankActive, bank) == 0;
    }
}
