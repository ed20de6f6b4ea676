package c55.driver.stream;

import static c55.regmap.Ivc.AXIRX;
import static c55.regmap.Ivc.FM;

import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.Blanking;
import c55.regmap.Ivc.ContextMode;
import c55.regmap.Ivc.Exposures;
import c55.regmap.Ivc.LinePacking;
import c55.regmap.MemoryPacking;
import c55.regmap.Stage;
import c55.regmap.wire.Device;
import c55.regmap.wire.Platform;
import c55.regmap.wire.RegisterBus;
import org.jspecify.annotations.Nullable;

/** Drives the RZ/V2H input block: one queued buffer after another, for as long as the ISP is listening. */
final class MemorySource implements VideoSource {
    final ActiveBuffers buffers;

    private final RegisterBus registers;
    private final Platform platform;
    private final IspHardware isp;
    private int lineCycles;
    private final RuntimePower power;
    private @Nullable Buffer sending;
    private boolean listening;
    private boolean open;
    private long sent;

    MemorySource(Device ivc, IspHardware isp) {
        this.isp = isp;
        platform = isp.platform;
        registers = ivc.registers();
        buffers = new ActiveBuffers(platform, true);
        power = new RuntimePower(ivc, platform, this::resume);
        platform.requestInterrupt(ivc, this::collect);
    }

    /** The node starts streaming. */
    void open(VideoFormat format) {
        power.get();
        int bits = format.pixelFormat().code().bits();
        registers.write(
                AXIRX.dtype.address(),
                AXIRX.clfmt.insert(AXIRX.dtype.insert(0, MemoryPacking.dataTypeOf(bits)), LinePacking.CRU_PACKED));
        registers.put(AXIRX.hsize, format.size().width());
        registers.put(AXIRX.vsize, format.size().height());
        registers.put(AXIRX.strd, format.strideBytes());
        lineCycles = format.size().width() + Blanking.MIN_HBLANK_CYCLES;
        setBlanking();
        open = true;
        sent = 0;
        sendNext();
    }

    /** The node stops. The stop register is left alone: set while idle it jams the block, so the last frame is awaited. */
    void close() {
        open = false;
        Poll.until(platform, StreamControl.PATIENCE_NANOS, () -> {
            collect();
            return sending == null;
        });
        sending = null;
        power.put();
    }

    void sendNext() {
        if (open && listening && sending == null) {
            sending = buffers.take();
            if (sending != null) {
                registers.put(AXIRX.saddlP0, (int) sending.address(0));
                registers.put(FM.frcon, 1);
            }
        }
    }

    @Override
    public void start() {
        listening = true;
        if (open) {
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
        return sending == null;
    }

    /** The two pulses of a frame merge if the handler is late, so the block is asked whether it has finished. */
    private void collect() {
        Buffer buffer = sending;
        if (buffer != null && registers.get(FM.frcon) == 0) {
            sending = null;
            buffers.complete(buffer, sent, sent);
            sent++;
            sendNext();
        }
    }

    private void setBlanking() {
        registers.update(
                AXIRX.vblank,
                Stage.IRIDIX.isOn(isp.shadow)
                        ? Math.max(Blanking.MIN_VBLANK_LINES, Blanking.minVblankLines(lineCycles))
                        : Blanking.memoryVblankLines(lineCycles));
    }

    private void resume() {
        registers.put(AXIRX.plnum, Exposures.ONE);
        registers.put(FM.intEn, 0);
        registers.put(FM.context, ContextMode.SINGLE_CONTEXT);
        registers.put(FM.intEn, 1);
    }
}
