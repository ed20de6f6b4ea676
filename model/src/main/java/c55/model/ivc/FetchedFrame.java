package c55.model.ivc;

import c55.model.device.DmaLines;
import c55.model.soc.FrameSource;
import c55.model.soc.SystemMemory;
import c55.regmap.BayerOrder;
import c55.regmap.MemoryPacking;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;

/** A frame that lies in DMA memory, read a line at a time. */
record FetchedFrame(SystemMemory memory, DmaLines lines, DmaLines shortLines, Size size, int bits)
        implements FrameSource {
    private static final ThreadLocal<byte[]> LINE = ThreadLocal.withInitial(() -> new byte[2 * Size.MAX.width()]);

    @Override
    public Sensor.Mode mode() {
        // The order is not the reader's concern: it only has to say that there is one plane.
        return new Sensor.Mode(size, BayerOrder.RGGB, bits);
    }

    @Override
    public int channels() {
        return shortLines.count() == 0 ? 1 : 2;
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        byte[] line = LINE.get();
        for (int channel = 0; channel < Math.min(channels(), planes.length); channel++) {
            memory.deviceRead((channel == 0 ? lines : shortLines).addressOf(y), line, lines.lineBytes());
            MemoryPacking.unpack(line, bits, planes[channel], size.width(), SAMPLE_BITS - bits);
        }
    }
}
