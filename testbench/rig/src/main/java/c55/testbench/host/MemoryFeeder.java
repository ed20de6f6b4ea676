package c55.testbench.host;

import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.VideoFormat;
import c55.model.soc.FrameSource;
import c55.regmap.MemoryPacking;
import c55.regmap.uapi.Span;
import c55.regmap.wire.Sensor;
import c55.vectors.files.InputException;
import java.util.function.BooleanSupplier;

/** The application on the memory input: it packs a source's frames into buffers, one after another. */
public final class MemoryFeeder implements Application {
    private final FrameSource source;
    private final BooleanSupplier hasPixels;
    private long frame;

    /** Without pixels, as in a timing-only run, the buffers are sent as they are. */
    public MemoryFeeder(FrameSource source, BooleanSupplier hasPixels) {
        this.source = source;
        this.hasPixels = hasPixels;
    }

    @Override
    public int fill(Buffer buffer) {
        VideoFormat format = buffer.format();
        BusCode code = format.pixelFormat().code();
        FrameSource pixels =
                source.inMode(new Sensor.Mode(format.size(), source.mode().order(), code.bits()));
        if (!pixels.mode().size().equals(format.size())) {
            throw new InputException("the memory input is set to " + format.size() + ", but the frames are "
                    + pixels.mode().size() + "; make them agree");
        }
        boolean withPixels = hasPixels.getAsBoolean();
        int width = format.size().width();
        int[][] row = new int[3][withPixels ? width : 0];
        byte[] line = new byte[withPixels ? 2 * width + 16 : 0];
        Span plane = buffer.plane(0);
        for (int y = 0; withPixels && y < format.size().height(); y++) {
            pixels.readRow(frame, y, row);
            MemoryPacking.pack(row[0], FrameSource.SAMPLE_BITS - code.bits(), width, code.bits(), line);
            plane.write(
                    y * format.strideBytes(),
                    line,
                    Math.min(format.pixelFormat().lineBytes(width), format.strideBytes()));
        }
        frame++;
        return plane.length();
    }
}
