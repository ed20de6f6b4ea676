package c55.driver.stream;

import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.regmap.Bank;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * One pipe's buffers in flight. Each bank points at one buffer, and a bank that is not swapped in time is used again, so
 * a buffer goes back to its user only when no later frame can take its bank.
 */
final class CapturePipe {
    final Pipe pipe;
    final ActiveBuffers buffers;
    final PipeSetup setup;

    private final IspHardware isp;
    private final Sequencing sequencing;
    private final Map<Bank, Buffer> inBank = new EnumMap<>(Bank.class);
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
        return !inBank.isEmpty();
    }

    /** Points the shadow at the next buffer, for the bank that it is about to be copied to. */
    void arm(Bank bank) {
        Buffer buffer = fed ? buffers.take() : null;
        setup.target(buffer);
        if (buffer != null) {
            inBank.put(bank, buffer);
        }
    }

    /** The bank's last frame has ended. */
    void retire(Bank bank, long frame) {
        Buffer buffer = inBank.remove(bank);
        if (buffer != null) {
            buffers.complete(buffer, sequencing.ofPicture(frame), frame);
        }
    }

    /** A plane-done interrupt may be left over from an earlier frame, so the writers themselves are asked. */
    void retireIfWritten(Bank bank, long frame) {
        Buffer buffer = inBank.get(bank);
        if (buffer != null
                && isIdle(pipe.y(), bank)
                && (buffer.format().planeCount() == 1 || isIdle(pipe.uv(), bank))) {
            retire(bank, frame);
        }
    }

    /** The hardware has stopped. What it held is used first when it starts again. */
    void recall(Bank newest) {
        for (Bank bank : List.of(newest, newest.other())) {
            Buffer buffer = inBank.remove(bank);
            if (buffer != null) {
                buffers.putBack(buffer);
            }
        }
    }

    private boolean isIdle(Plane plane, Bank bank) {
        return isp.registers.get(plane.writer.wbankActive, bank) == 0;
    }
}
