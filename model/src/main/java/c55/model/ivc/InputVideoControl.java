package c55.model.ivc;

import static c55.regmap.Ivc.AXIRX;
import static c55.regmap.Ivc.FM;

import c55.model.device.DmaLines;
import c55.model.device.PoweredDevice;
import c55.model.device.Surroundings;
import c55.model.device.Unmodelled;
import c55.model.device.VideoFrame;
import c55.model.device.VideoSink;
import c55.model.soc.Schedule;
import c55.model.soc.SystemMemory;
import c55.regmap.Ivc;
import c55.regmap.Ivc.LinePacking;
import c55.regmap.MemoryPacking;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;

/**
 * The RZ/V2H(P) IVC: on request it fetches one frame from DMA memory and sends it to the ISP.
 *
 * <p>It pulses its interrupt at the end of the frame and again at the end of the blanking, as its Linux driver expects.
 * That {@code frcon} reads 1 meanwhile is chosen. A second exposure and 64-bit addresses are not modelled.
 */
public final class InputVideoControl extends PoweredDevice {
    private static final int PREFETCH_CYCLES = 2000;

    private final RegisterImage registers = file.state();
    private final SystemMemory memory;
    private final VideoSink sink;
    private final Schedule schedule;
    private final Unmodelled unmodelled;
    private boolean sending;

    public InputVideoControl(Surroundings soc, VideoSink sink) {
        super(Ivc.MAP, soc);
        this.sink = sink;
        memory = soc.memory();
        schedule = new Schedule(soc.clock());
        unmodelled = new Unmodelled(soc.listener());
        file.onRise(FM.frcon, this::request);
    }

    @Override
    protected void powerDown() {
        schedule.cancelAll();
        sending = false;
    }

    /** A stop requested while idle never completes, and blocks every start: so the Linux fixes report. */
    private void request() {
        if (sending || registers.isSet(FM.fstop)) {
            registers.set(FM.frcon, sending);
            return;
        }
        sending = true;
        if (registers.isSet(AXIRX.plnum)) {
            unmodelled.report(AXIRX.plnum, registers.get(AXIRX.plnum), "a second exposure; only the first is fetched");
        }
        int bits = MemoryPacking.bitsOf(registers.get(AXIRX.dtype));
        if (bits == 0 || (MemoryPacking.isPacked(bits) && registers.get(AXIRX.clfmt) != LinePacking.CRU_PACKED)) {
            unmodelled.report(AXIRX.dtype, registers.get(AXIRX.dtype), "this type in this packing; the frame is black");
            bits = 0;
        }
        Size size = new Size(registers.get(AXIRX.hsize), registers.get(AXIRX.vsize));
        long address =
                Integer.toUnsignedLong(registers.get(AXIRX.saddlP0)) | (registers.isSet(AXIRX.saddhP0) ? 1L << 32 : 0);
        // A frame with no pixels still takes its time and gives its interrupts.
        bits = Rect.of(size).isEmpty() ? 0 : bits;
        DmaLines lines = bits == 0
                ? DmaLines.NONE
                : new DmaLines(
                        address,
                        registers.get(AXIRX.strd),
                        MemoryPacking.lineBytes(bits, size.width()),
                        size.height(),
                        0);
        int lineCycles = Math.max(1, size.width() + registers.get(AXIRX.hblank));
        VideoFrame frame = new VideoFrame(
                bits == 0 ? null : new FetchedFrame(memory, lines, size, bits), 0, size, lineCycles, lines);
        long blankingCycles = (long) registers.get(AXIRX.vblank) * lineCycles;
        schedule.at(schedule.now() + PREFETCH_CYCLES, () -> {
            long end = sink.accept(frame);
            schedule.at(end, this::pulse);
            schedule.at(end + blankingCycles, this::finish);
        });
    }

    private void finish() {
        sending = false;
        registers.set(FM.frcon, 0);
        registers.set(FM.fstop, 0);
        pulse();
    }

    private void pulse() {
        if (registers.isSet(FM.intEn)) {
            line.pulse();
        }
    }
}
