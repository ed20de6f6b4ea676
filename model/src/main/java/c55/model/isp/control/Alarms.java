package c55.model.isp.control;

import static c55.regmap.C55.ISP_GLOBAL_MONITOR;

import c55.model.device.RegisterFile;
import c55.model.soc.ChipListener;
import c55.regmap.Bank;
import c55.regmap.C55.DmaAlarm;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.Irq;
import c55.regmap.C55.IspGlobalMonitorBlock;
import c55.regmap.Field;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import java.util.List;

/** The sticky alarm bits, their interrupts and their clear bits. Each alarm also tells the listener its cause. */
public final class Alarms {
    private static final IspGlobalMonitorBlock MONITOR = ISP_GLOBAL_MONITOR;

    private final RegisterFile file;
    private final RegisterImage registers;
    private final InterruptController interrupts;
    private final ChipListener listener;
    private long frame;
    private long contextErrorFrame = -1;

    public Alarms(RegisterFile file, InterruptController interrupts, ChipListener listener) {
        this.file = file;
        this.interrupts = interrupts;
        this.listener = listener;
        registers = file.state();
        file.onRise(MONITOR.brokenFrameErrorClear, () -> registers.set(MONITOR.brokenFrameStatus, 0));
        file.onRise(MONITOR.outputDmaClrAlarm, () -> Plane.ALL.forEach(this::clear));
        file.onRise(MONITOR.temperDmaClrAlarm, this::clearTemper);
        file.onRise(MONITOR.frScalerClearAlarms, () -> registers.set(MONITOR.frScalerIrqstat, 0));
        file.onRise(MONITOR.ds1ScalerClearAlarms, () -> registers.set(MONITOR.ds1ScalerIrqstat, 0));
    }

    void frameStarted(long number) {
        frame = number;
    }

    void brokenFrame(int kind, String cause) {
        add(MONITOR.brokenFrameStatus, kind);
        raise(Irq.BROKEN_FRAME, MONITOR.brokenFrameStatus.describe(kind), cause);
    }

    /** Shows in the registers alone. */
    void harmless(int kind) {
        add(MONITOR.brokenFrameStatus, kind);
        interrupts.raise(Irq.BROKEN_FRAME);
    }

    void collision() {
        raise(
                Irq.FRAME_COLLISION,
                "frame_collision",
                "the next frame arrived before this one had left, and was dropped");
    }

    void watchdog(long limitCycles) {
        raise(Irq.WATCHDOG, "watchdog", "the frame has not ended " + limitCycles + " cycles after its start");
    }

    public void lockedWrite(Bank bank) {
        interrupts.raise(Irq.CONTEXT_ERROR);
        if (contextErrorFrame != frame) {
            contextErrorFrame = frame;
            listener.alarm(
                    frame, "context_error", "a write to " + bank + " was dropped, because this frame is using it");
        }
    }

    void contextNotReady(Bank bank) {
        raise(
                Irq.CONTEXT_ERROR,
                "context_error",
                "the frame takes " + bank + ", whose config_done has not been written");
    }

    void scalerGeometry(Pipe pipe, String cause) {
        // Arm's header puts both scalers' alarm bits at the ds positions, so the ds field gives the bit for either.
        add(
                pipe == Pipe.FR ? MONITOR.frScalerIrqstat : MONITOR.ds1ScalerIrqstat,
                MONITOR.ds1ScalerGeomIrq.insert(0, 1));
        listener.alarm(frame, pipe + "_scaler_geom", cause);
    }

    void writerVideo(Plane plane, Field bit, String cause) {
        file.setInBothBanks(bit, 1);
        file.setInBothBanks(plane.writer.videoAlarm, 1);
        raise(Irq.DMA_ERROR, bit.toString(), cause);
    }

    void writerBusError(Plane plane, String cause) {
        file.setInBothBanks(plane.writer.axiFailBresp, 1);
        busError(plane.busAlarm, cause);
    }

    void busError(int alarm, String cause) {
        dma(alarm, cause);
        listener.busError(frame, cause);
    }

    void writerOverflow(Plane plane, String cause) {
        registers.set(plane.fifoFull, 1);
        file.setInBothBanks(plane.writer.blkStatus, 1);
        dma(plane.droppedAlarm, cause);
    }

    void temperStarved(String cause) {
        registers.set(MONITOR.temperDmaWfifoFailFull, 1);
        registers.set(MONITOR.temperDmaRfifoFailEmpty, 1);
        dma(DmaAlarm.TEMPER_DROPPED, cause);
    }

    private void dma(int alarm, String cause) {
        add(MONITOR.dmaAlarms, alarm);
        raise(Irq.DMA_ERROR, MONITOR.dmaAlarms.describe(alarm), cause);
    }

    private void raise(int irq, String name, String cause) {
        interrupts.raise(irq);
        listener.alarm(frame, name, cause);
    }

    private void add(Field flags, int bits) {
        registers.set(flags, registers.get(flags) | bits);
    }

    private void remove(int dmaAlarms) {
        registers.set(MONITOR.dmaAlarms, registers.get(MONITOR.dmaAlarms) & ~dmaAlarms);
    }

    private void clear(Plane plane) {
        remove(plane.busAlarm | plane.droppedAlarm);
        registers.set(plane.fifoFull, 0);
        DmaWriterBlock writer = plane.writer;
        for (Field bit : List.of(
                writer.axiFailBresp,
                writer.viFailActiveWidth,
                writer.viFailActiveHeight,
                writer.videoAlarm,
                writer.blkStatus)) {
            file.setInBothBanks(bit, 0);
        }
    }

    private void clearTemper() {
        remove(DmaAlarm.TEMPER_WRITER_AXI | DmaAlarm.TEMPER_READER_AXI | DmaAlarm.TEMPER_DROPPED);
        registers.set(MONITOR.temperDmaWfifoFailFull, 0);
        registers.set(MONITOR.temperDmaRfifoFailEmpty, 0);
    }
}
