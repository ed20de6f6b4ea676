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
import c55.regmap.Field;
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
 * That {@code frcon} reads 1 meanwhile is chosen. So is sending a second exposure beside the first, on channel 1.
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

        int bits = MemoryPacking.bitsOf(registers.get(AXIRX.dtype));
        if (bits == 0 || (MemoryPacking.isPacked(bits) && registers.get(AXIRX.clfmt) != LinePacking.CRU_PACKED)) {
            unmodelled.report(AXIRX.dtype, registers.get(AXIRX.dtype), "this type in this packing; the frame is black");
            bits = 0;
        }
        Size size = new Size(registers.get(AXIRX.hsize), registers.get(AXIRX.vsize));

        // A frame with no pixels still takes its time and gives its interrupts.
        bits = Rect.of(size).isEmpty() ? 0 : bits;
        DmaLines lines = linesAt(AXIRX.saddlP0, AXIRX.saddhP0, size, bits);
        DmaLines shortLines = linesAt(AXIRX.saddlP1, AXIRX.saddhP1, size, registers.isSet(AXIRX.plnum) ? bits : 0);
        int lineCycles = Math.max(1, size.width() + registers.get(AXIRX.hblank));
        VideoFrame frame = new VideoFrame(
                bits == 0 ? null : new FetchedFrame(memory, lines, shortLines, size, bits),
                0,
                size,
                lineCycles,
                lines,
                shortLines);
        long blankingCycles = (long) registers.get(AXIRX.vblank) * lineCycles;
        schedule.at(schedule.now() + PREFETCH_CYCLES, () -> {
            long end = sink.accept(frame);
            schedule.at(end, this::pulse);
            schedule.at(end + blankingCycles, this::finish);
        });
    }

    private DmaLines linesAt(Field low, Field high, Size size, int bits) {
        long address = Integer.toUnsignedLong(registers.get(low)) | (registers.isSet(high) ? 1L << 32 : 0);
        return bits == 0
                ? DmaLines.NONE
                : new DmaLines(
                        address,
                        registers.get(AXIRX.strd),
                        MemoryPacking.lineBytes(bits, size.width()),
                        size.height(),
                        0);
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
