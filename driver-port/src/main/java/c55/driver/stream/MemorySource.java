package c55.driver.stream;

import static c55.regmap.Ivc.AXIRX;
import static c55.regmap.Ivc.FM;

import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Quirk;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.Blanking;
import c55.regmap.Ivc.ContextMode;
import c55.regmap.Ivc.Exposures;
import c55.regmap.Ivc.LinePacking;
import c55.regmap.MemoryPacking;
import c55.regmap.Size;
import c55.regmap.Stage;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;
import org.jspecify.annotations.Nullable;

/**
 * Drives the RZ/V2H input block, one queued buffer after another. It stands for {@code rzv2h_ivc_start_streaming}, {@code
 * rzv2h_ivc_format_configure}, {@code rzv2h_ivc_transfer_buffer}, {@code rzv2h_ivc_isr} and {@code rzv2h_ivc_stop_streaming}.
 */
final class MemorySource implements VideoSource {
    /** One at the end of a frame, and one at the end of its blanking. */
    private static final int PULSES_PER_FRAME = 2;

    private static final int STOP_POLLS = 5;
    private static final long STOP_POLL_NANOS = 2_500_000;

    final Device device;
    final ActiveBuffers buffers;

    /** Whether it sends without waiting for the ISP, and counts pulses, as Linux does. */
    final boolean runsFree;

    private final RegisterBus registers;
    private final Platform platform;
    private final IspHardware isp;
    private final RuntimePower power;
    private int lineCycles;
    private @Nullable Buffer sending;
    private int pulsesDue;
    private boolean listening;
    private boolean open;
    private long sent;

    MemorySource(Device ivc, IspHardware isp) {
        this.isp = isp;
        device = ivc;
        platform = isp.platform;
        runsFree = isp.quirks.contains(Quirk.INPUT_RUNS_FREE);
        registers = ivc.registers();
        buffers = new ActiveBuffers(platform, true);
        power = new RuntimePower(ivc, platform, this::resume);
        platform.requestInterrupt(ivc, runsFree ? this::countPulse : this::collect);
    }

    /** Powers the block, and keeps it so while {@code check} passes. */
    void claim(Runnable check) {
        pulsesDue = 0;
        power.getIf(check);
    }

    /** The node starts streaming, with the block claimed. */
    void open(VideoFormat format) {
        configure(format.size(), format.pixelFormat().code().bits(), format.strideBytes());
        open = true;
        sent = 0;
        sendNext();
    }

    /** For a frame that is not one of the node's. Returns false if the last one is still being sent. */
    boolean sendIfIdle(long address) {
        if (registers.get(FM.frcon) != 0) {
            return false;
        }
        registers.put(AXIRX.saddlP0, (int) address);
        registers.put(FM.frcon, 1);
        return true;
    }

    /** Waits for such a frame, and gives the claim up. */
    void release() {
        Poll.until(platform, StreamControl.PATIENCE_NANOS, () -> registers.get(FM.frcon) == 0);
        power.put();
    }

    void configure(Size size, int bits, int strideBytes) {
        int type = MemoryPacking.dataTypeOf(bits);
        if (isp.quirks.contains(Quirk.INPUT_BLANKING_OVERWRITTEN)) {
            registers.put(AXIRX.clfmt, LinePacking.CRU_PACKED);
            registers.update(AXIRX.dtype, type);
        } else {
            registers.write(
                    AXIRX.dtype.address(), AXIRX.clfmt.insert(AXIRX.dtype.insert(0, type), LinePacking.CRU_PACKED));
        }
        registers.put(AXIRX.hsize, size.width());
        registers.put(AXIRX.vsize, size.height());
        registers.put(AXIRX.strd, strideBytes);
        lineCycles = size.width() + Blanking.MIN_HBLANK_CYCLES;
        setBlanking();
    }

    /** The node stops. The stop field is left alone: set while idle it jams the block, so the last frame is awaited. */
    void close() {
        open = runsFree;
        if (isp.quirks.contains(Quirk.INPUT_STOP_WRITTEN)) {
            // 6.19 sets bit 0, which is no field, so nothing stops.
            registers.write(FM.fstop.address(), 1);
            Poll.until(platform, Poll.LINUX_TIMEOUT_NANOS, () -> registers.read(FM.fstop.address()) == 0);
        } else if (runsFree) {
            for (int polls = 0; polls < STOP_POLLS && pulsesDue == PULSES_PER_FRAME; polls++) {
                platform.sleep(STOP_POLL_NANOS);
            }
        } else {
            Poll.until(platform, StreamControl.PATIENCE_NANOS, () -> {
                collect();
                return sending == null;
            });
        }
        open = false;
        sending = null;
        power.put();
    }

    void sendNext() {
        if (open && (listening || runsFree) && isAtRest()) {
            sending = buffers.take();
            if (sending != null) {
                registers.put(AXIRX.saddlP0, (int) sending.address(0));
                pulsesDue = runsFree ? PULSES_PER_FRAME : 0;
                registers.put(FM.frcon, 1);
            }
        }
    }

    @Override
    public void start() {
        listening = true;
        if (open && !runsFree) {
            setBlanking();
        }
        sendNext();
    }

    @Override
    public void stop() {
        listening = false;
    }

    @Override
    public boolean isAtRest() {
        return sending == null && pulsesDue == 0;
    }

    /** The two pulses of a frame merge if the handler is late, so the block is asked whether it has finished. */
    private void collect() {
        if (sending != null && registers.get(FM.frcon) == 0) {
            finish();
            sendNext();
        }
    }

    private void countPulse() {
        if (pulsesDue > 0 && --pulsesDue > 0) {
            finish();
        } else {
            sendNext();
        }
    }

    private void finish() {
        if (sending != null) {
            buffers.complete(sending, sent, sent);
            sent++;
            sending = null;
        }
    }

    private void setBlanking() {
        int forIridix = Math.max(Blanking.MIN_VBLANK_LINES, Blanking.minVblankLines(lineCycles));
        if (isp.quirks.contains(Quirk.INPUT_BLANKING_OVERWRITTEN)) {
            registers.put(AXIRX.vblank, forIridix);
        } else {
            registers.update(
                    AXIRX.vblank,
                    Stage.IRIDIX.isOn(isp.shadow) && !runsFree ? forIridix : Blanking.memoryVblankLines(lineCycles));
        }
    }

    private void resume() {
        registers.put(AXIRX.plnum, Exposures.ONE);
        registers.put(FM.intEn, 0);
        registers.put(FM.context, ContextMode.SINGLE_CONTEXT);
        registers.put(FM.intEn, 1);
    }
}
