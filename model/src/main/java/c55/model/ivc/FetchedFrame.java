package c55.model.ivc;

import c55.model.device.DmaLines;
import c55.model.soc.FrameSource;
import c55.model.soc.SystemMemory;
import c55.regmap.BayerOrder;
import c55.regmap.MemoryPacking;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;

/** A frame that lies in DMA memory, read a line at a time. */
record FetchedFrame(SystemMemory memory, DmaLines lines, Size size, int bits) implements FrameSource {
    private static final ThreadLocal<byte[]> LINE = ThreadLocal.withInitial(() -> new byte[2 * Size.MAX.width()]);

    @Override
    public Sensor.Mode mode() {
        // The order is not the reader's concern: it only has to say that there is one plane.
        return new Sensor.Mode(size, BayerOrder.RGGB, bits);
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        byte[] line = LINE.get();
        memory.deviceRead(lines.addressOf(y), line, lines.lineBytes());
        MemoryPacking.unpack(line, bits, planes[0], size.width(), SAMPLE_BITS - bits);
    }
}
