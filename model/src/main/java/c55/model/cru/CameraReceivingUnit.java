package c55.model.cru;

import static c55.regmap.Cru.CRU;

import c55.model.device.DmaLines;
import c55.model.device.PoweredDevice;
import c55.model.device.Surroundings;
import c55.model.device.Unmodelled;
import c55.model.device.VideoFrame;
import c55.model.soc.FrameSource;
import c55.model.soc.Schedule;
import c55.regmap.Cru;
import c55.regmap.RegisterImage;
import c55.regmap.wire.Rzv2h;
import org.jspecify.annotations.Nullable;

/**
 * Writes each frame of one data type to the next valid bank, and interrupts at its end. It has one channel, and converts nothing.
 *
 * <p>It is chosen that a frame takes its address as it starts, reaches memory all at once as it ends, and has the bus to itself.
 */
public final class CameraReceivingUnit extends PoweredDevice {
    private final RegisterImage registers = file.state();
    private final Surroundings soc;
    private final Schedule schedule;
    private final Unmodelled unmodelled;
    private final @Nullable FrameWriter writer;
    private int nextBank;
    private int status;

    /** With no writer, no pixel is stored. */
    public CameraReceivingUnit(Surroundings soc, @Nullable FrameWriter writer) {
        super(Cru.MAP, soc);
        this.soc = soc;
        this.writer = writer;
        schedule = new Schedule(soc.clock());
        unmodelled = new Unmodelled(soc.listener());
        file.onChange(CRU.vresetn, unused -> {
            cutOff();
            nextBank = 0;
        });
        file.onChange(CRU.axiStop, stop -> registers.set(CRU.axiStopAck, stop));
        file.onChange(CRU.ie2, unused -> show());
        file.onWrite(CRU.ints2, cleared -> {
            status &= ~cleared;
            show();
        });
    }

    void accept(VideoFrame frame, FrameSource pixels) {
        int valid = registers.get(CRU.mbvalid);
        if (!takesFrames()
                || !registers.isSet(CRU.vresetn)
                || !registers.isSet(CRU.icen)
                || valid == 0
                || registers.get(CRU.inf) != Rzv2h.dataTypeOf(pixels.mode())) {
            return;
        }
        reportUnmodelled(pixels);
        int later = valid >>> nextBank << nextBank;
        int bank = Integer.numberOfTrailingZeros(later == 0 ? valid : later);
        nextBank = bank + 1;
        Cru.MemoryBankBlock place = Rzv2h.BANKS.get(bank);
        DmaLines lines = new DmaLines(
                Integer.toUnsignedLong(registers.get(place.addrl) & -Rzv2h.BANK_ALIGNMENT_BYTES)
                        | (registers.isSet(place.addrh) ? 1L << 32 : 0),
                registers.get(CRU.stride) * Rzv2h.STRIDE_UNIT_BYTES,
                Rzv2h.lineBytes(pixels.mode()),
                frame.size().height(),
                0);
        registers.set(CRU.ia, 1);
        soc.listener().sensorFrameStored(lines.base());
        schedule.at(
                schedule.now() + (long) lines.count() * frame.lineCycles(), () -> finish(frame, pixels, place, lines));
    }

    /** The frame in progress will never end. */
    void cutOff() {
        schedule.cancelAll();
        registers.set(CRU.ia, 0);
    }

    @Override
    protected void powerDown() {
        cutOff();
        nextBank = 0;
        status = 0;
    }

    private void finish(VideoFrame frame, FrameSource pixels, Cru.MemoryBankBlock place, DmaLines lines) {
        registers.set(CRU.ia, 0);
        if (registers.isSet(CRU.axiStop) || !takesFrames()) {
            return;
        }
        int refused = lines.firstUnmapped(soc.memory());
        if (refused < lines.count()) {
            soc.listener()
                    .alarm(
                            frame.index(),
                            "cru_bus_error",
                            "line " + refused + " from " + place.addrl + " goes to 0x"
                                    + Long.toHexString(lines.addressOf(refused)) + ", where no memory answers");
        }
        if (writer != null) {
            writer.write(pixels, frame.index(), lines.first(refused), registers.get(CRU.ycmode) == Cru.YcMode.UYVY);
        }
        registers.set(CRU.madrsl, (int) lines.addressOf(lines.count() - 1));
        status |= Rzv2h.FRAME_END;
        show();
    }

    private void reportUnmodelled(FrameSource pixels) {
        if (!registers.isSet(CRU.cscthr)) {
            unmodelled.report(CRU.cscthr, 0, "the colour conversion; samples pass as they are");
        }
        if (registers.isSet(CRU.svcnum)) {
            unmodelled.report(
                    CRU.svcnum, registers.get(CRU.svcnum), "more channels than one; only the first is written");
        }
        if ((registers.get(CRU.ie2) & ~Rzv2h.FRAME_END) != 0) {
            unmodelled.report(
                    CRU.ie2, registers.get(CRU.ie2), "any interrupt but the end of the first channel's frame");
        }
        if (pixels.mode().order() != null && pixels.channels() > 1) {
            unmodelled.report(
                    CRU.svc, registers.get(CRU.svc), "a second exposure on this path; only the long one is written");
        }
    }

    private void show() {
        registers.set(CRU.ints2, status);
        line.drive((status & registers.get(CRU.ie2)) != 0);
    }
}
