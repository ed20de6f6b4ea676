package c55.model.isp.control;

import c55.model.device.DmaLines;
import c55.model.device.RegisterFile;
import c55.model.isp.frame.PipePlan;
import c55.model.isp.frame.PlanePlan;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.WriterMode;
import c55.regmap.Field;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.route.FrameRoute;
import org.jspecify.annotations.Nullable;

/** The control side of one output DMA writer: buffer rotation, counters, alarms and the plane-done interrupt. */
final class WriterControl {
    private final Plane plane;
    private final DmaWriterBlock writer;
    private final RegisterFile file;
    private final Alarms alarms;
    private int nextBuffer;
    private boolean singleFrameWritten;

    WriterControl(Plane plane, RegisterFile file, Alarms alarms) {
        this.plane = plane;
        this.file = file;
        this.alarms = alarms;
        writer = plane.writer;
    }

    void reset() {
        nextBuffer = 0;
        singleFrameWritten = false;
        idle();
    }

    /** Takes a frame, and returns what is to be written of it, or null for nothing. */
    @Nullable
    PlanePlan start(RegisterImage bank, PipePlan pipe) {
        if (pipe.feed() == FrameRoute.Feed.OFF) {
            return null;
        }
        count(writer.frameIcount);
        boolean on = bank.isSet(writer.frameWriteOn);
        boolean spent = singleFrameWritten && bank.isSet(writer.singleFrame);
        singleFrameWritten = on;
        int mode = bank.get(writer.baseMode);
        if (!on || spent || mode == WriterMode.DISABLED) {
            return null;
        }
        int buffer = bank.isSet(writer.bank0Restart) || nextBuffer > bank.get(writer.maxBank) ? 0 : nextBuffer;
        nextBuffer = buffer >= writer.maxBank.max() ? 0 : buffer + 1;
        count(writer.frameWcount);
        file.setInBothBanks(writer.wbankCurr, buffer);
        file.setInBothBanks(writer.wbankActive, 1);

        int width = agree(
                writer.viFailActiveWidth, writer.activeWidth, bank, pipe.size().width());
        int height = agree(
                writer.viFailActiveHeight,
                writer.activeHeight,
                bank,
                pipe.size().height());
        int select = bank.get(writer.planeSelect);
        int rowStep = Plane.isPlanar(mode) && select != 0 && pipe.halvesChromaRows() ? 2 : 1;
        DmaLines lines = new DmaLines(
                Integer.toUnsignedLong(bank.get(plane.base(buffer))),
                bank.get(writer.lineOffset) & -Plane.STRIDE_ALIGN_BYTES,
                Plane.lineBytes(mode, select, width),
                (height + rowStep - 1) / rowStep,
                bank.get(writer.linesWrapped));
        return new PlanePlan(plane, mode, select, width, rowStep, lines);
    }

    void idle() {
        file.setInBothBanks(writer.wbankActive, 0);
    }

    /** The writer stops at the smaller of what it was told and what arrives. */
    private int agree(Field alarm, Field setting, RegisterImage bank, int arriving) {
        int expected = bank.get(setting);
        if (expected != arriving) {
            alarms.writerVideo(plane, alarm, setting + " is " + expected + ", but the pipe sends " + arriving);
        }
        return Math.min(expected, arriving);
    }

    private void count(Field counter) {
        file.setInBothBanks(counter, file.state().get(counter) + 1);
    }
}
