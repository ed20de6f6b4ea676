package c55.regmap;

import static c55.regmap.C55.DS1_DMA_WRITER;
import static c55.regmap.C55.DS1_UV_DMA_WRITER;
import static c55.regmap.C55.FR_DMA_WRITER;
import static c55.regmap.C55.FR_UV_DMA_WRITER;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;

import c55.regmap.C55.DmaAlarm;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.Irq;
import c55.regmap.C55.WriterMode;
import java.util.List;
import java.util.Locale;

/** The four output DMA writers, each with its interrupt and alarm bits. */
@SuppressWarnings("ImmutableEnumChecker") // The blocks are complete before their class is.
public enum Plane {
    FR_Y(
            FR_DMA_WRITER,
            Irq.FR_Y_DONE,
            DmaAlarm.FR_Y_AXI,
            DmaAlarm.FR_Y_DROPPED,
            ISP_GLOBAL_MONITOR.frYDmaWfifoFailFull),
    FR_UV(
            FR_UV_DMA_WRITER,
            Irq.FR_UV_DONE,
            DmaAlarm.FR_UV_AXI,
            DmaAlarm.FR_UV_DROPPED,
            ISP_GLOBAL_MONITOR.frUvDmaWfifoFailFull),
    DS_Y(
            DS1_DMA_WRITER,
            Irq.DS_Y_DONE,
            DmaAlarm.DS_Y_AXI,
            DmaAlarm.DS_Y_DROPPED,
            ISP_GLOBAL_MONITOR.ds1YDmaWfifoFailFull),
    DS_UV(
            DS1_UV_DMA_WRITER,
            Irq.DS_UV_DONE,
            DmaAlarm.DS_UV_AXI,
            DmaAlarm.DS_UV_DROPPED,
            ISP_GLOBAL_MONITOR.ds1UvDmaWfifoFailFull);

    public static final List<Plane> ALL = List.of(values());

    /** A stride must be a multiple of this. */
    public static final int STRIDE_ALIGN_BYTES = 16;

    public final DmaWriterBlock writer;
    public final int doneIrq;
    public final int busAlarm;
    public final int droppedAlarm;
    public final Field fifoFull;

    Plane(DmaWriterBlock writer, int doneIrq, int busAlarm, int droppedAlarm, Field fifoFull) {
        this.writer = writer;
        this.doneIrq = doneIrq;
        this.busAlarm = busAlarm;
        this.droppedAlarm = droppedAlarm;
        this.fifoFull = fifoFull;
    }

    public Pipe pipe() {
        return this == FR_Y || this == FR_UV ? Pipe.FR : Pipe.DS;
    }

    /** The base address of one of the five buffers in the rotation. */
    public Field base(int buffer) {
        return switch (buffer) {
            case 0 -> writer.bank0Base;
            case 1 -> writer.bank1Base;
            case 2 -> writer.bank2Base;
            case 3 -> writer.bank3Base;
            default -> writer.bank4Base;
        };
    }

    /** Bytes in a line of a writer mode, or 0 for a mode whose packing is not public. */
    public static int lineBytes(int baseMode, int planeSelect, int width) {
        return switch (baseMode) {
            case WriterMode.RGB32, WriterMode.A2R10G10B10, WriterMode.Y210, WriterMode.AYUV, WriterMode.Y410 ->
                4 * width;
            case WriterMode.RGB24 -> 3 * width;
            case WriterMode.RGB565, WriterMode.RAW16, WriterMode.YUY2, WriterMode.UYVY -> 2 * width;
            case WriterMode.NV12_21 -> planeSelect == 0 ? width : (width + 1) & ~1;
            case WriterMode.P210_P010 -> 2 * lineBytes(WriterMode.NV12_21, planeSelect, width);
            case WriterMode.YV12 -> planeSelect == 0 ? width : (width + 1) / 2;
            case WriterMode.RAW12 -> (3 * width + 1) / 2;
            default -> 0;
        };
    }

    /** Whether a writer mode keeps chroma apart from luma, so that {@code plane_select} says what is stored. */
    public static boolean isPlanar(int baseMode) {
        return baseMode == WriterMode.NV12_21 || baseMode == WriterMode.YV12 || baseMode == WriterMode.P210_P010;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
