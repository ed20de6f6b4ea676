package c55.model.cru;

import c55.model.device.DmaLines;
import c55.model.soc.FrameSource;
import c55.model.soc.SystemMemory;
import c55.regmap.MemoryPacking;
import c55.regmap.wire.Sensor;
import java.util.stream.IntStream;

/** Packs a sensor's frame into memory as the CRU does. A sensor with three colours sends BT.601, whose rounding is chosen. */
public record FrameWriter(SystemMemory memory, int threads) {
    private static final int TO_8_BITS = FrameSource.SAMPLE_BITS - Byte.SIZE;

    /** Every line must be mapped. */
    void write(FrameSource pixels, long frame, DmaLines lines, boolean chromaFirst) {
        if (lines.count() == 0) {
            return;
        }
        // The ISP reads late, and must first have what it has fetched from here.
        memory.announce(lines.base(), lines.addressOf(lines.count() - 1) + lines.lineBytes() - lines.base());
        int bands = lines.overwritesItself() ? 1 : threads;
        IntStream.range(0, bands).parallel().forEach(band -> {
            Sensor.Mode mode = pixels.mode();
            int[][] row = new int[3][mode.size().width() + 1];
            byte[] line = new byte[3 * mode.size().width() + Long.BYTES];
            for (int y = band * lines.count() / bands; y < (band + 1) * lines.count() / bands; y++) {
                pixels.readRow(frame, y, row);
                if (mode.order() == null) {
                    packYuv(row, mode.size().width(), chromaFirst ? 1 : 0, line);
                } else {
                    MemoryPacking.pack(
                            row[0],
                            FrameSource.SAMPLE_BITS - mode.bits(),
                            mode.size().width(),
                            mode.bits(),
                            line);
                }
                memory.deviceWrite(lines.addressOf(y), line, lines.lineBytes());
            }
        });
    }

    private static void packYuv(int[][] rgb, int width, int lumaByte, byte[] line) {
        for (int x = 0; x < width; x++) {
            line[2 * x + lumaByte] = mix(rgb, x, 66, 129, 25, 16);
            line[2 * x + 1 - lumaByte] =
                    x % 2 == 0 ? mix(rgb, x, -38, -74, 112, 128) : mix(rgb, x - 1, 112, -94, -18, 128);
        }
    }

    private static byte mix(int[][] rgb, int x, int redQ8, int greenQ8, int blueQ8, int offset) {
        int sum = redQ8 * (rgb[0][x] >> TO_8_BITS)
                + greenQ8 * (rgb[1][x] >> TO_8_BITS)
                + blueQ8 * (rgb[2][x] >> TO_8_BITS);
        return (byte) (((sum + 128) >> 8) + offset);
    }
}
