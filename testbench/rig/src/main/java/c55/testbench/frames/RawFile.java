package c55.testbench.frames;

import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.vectors.files.InputException;
import c55.vectors.files.Numbers;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The frames of a headerless Bayer file, repeated as needed. Rows are read as they are wanted, so any length will do. */
public final class RawFile implements FrameSource, AutoCloseable {
    private static final int MAX_STRIDE_BYTES = 1 << 20;

    private static final List<Size> USUAL_SIZES = Stream.of(
                    "640x480",
                    "800x600",
                    "1024x768",
                    "1280x720",
                    "1280x800",
                    "1280x960",
                    "1296x972",
                    "1456x1088",
                    "1600x1200",
                    "1640x1232",
                    "1920x1080",
                    "1920x1200",
                    "2028x1520",
                    "2304x1296",
                    "2560x1440",
                    "2592x1536",
                    "2592x1944",
                    "3280x2464",
                    "3840x2160",
                    "3864x2192",
                    "4056x3040",
                    "4608x2592")
            .map(Numbers::size)
            .toList();

    private final Path file;
    private final RawFormat format;
    private final Sensor.Mode mode;
    private final int strideBytes;
    private final FileChannel channel;
    private final long frames;
    private final ThreadLocal<byte[]> lines;

    /** A stride of 0 means lines with no padding. */
    @SuppressWarnings("ThreadLocalUsage") // Each file has its own line length.
    public RawFile(Path file, RawFormat format, Size size, int strideBytes) {
        this.file = file;
        this.format = format;
        mode = new Sensor.Mode(size, format.order(), format.bits());
        if (!size.isSupported()) {
            throw new InputException(
                    file + ": the ISP takes " + Size.MIN + " to " + Size.MAX + ", not " + size + "; check --size");
        }
        int lineBytes = format.lineBytes(size.width());
        this.strideBytes = strideBytes == 0 ? lineBytes : strideBytes;
        if (this.strideBytes < lineBytes || this.strideBytes > MAX_STRIDE_BYTES) {
            throw new InputException(file + ": a stride of " + strideBytes + " bytes will not do for " + size.width()
                    + " pixels of " + format + "; --stride must be " + lineBytes + " to " + MAX_STRIDE_BYTES);
        }
        lines = ThreadLocal.withInitial(() -> new byte[lineBytes]);
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new InputException(file + ": is not a regular file; name a file of raw frames");
            }
            frames = countFrames(Files.size(file));
            channel = FileChannel.open(file);
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
    }

    public long frames() {
        return frames;
    }

    @Override
    public Sensor.Mode mode() {
        return mode;
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        byte[] bytes = lines.get();
        ByteBuffer line = ByteBuffer.wrap(bytes);
        long start = (frame % frames * mode.size().height() + y) * strideBytes;
        try {
            while (line.hasRemaining()) {
                if (channel.read(line, start + line.position()) < 0) {
                    throw new EOFException("it was cut short while it was being read");
                }
            }
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
        int[] samples = planes[0];
        int width = mode.size().width();
        format.unpack(bytes, samples, width);
        int seen = 0;
        for (int x = 0; x < width; x++) {
            seen |= samples[x];
        }
        if (seen >> format.bits() != 0) {
            throw tooDeep(
                    frame % frames, y, Arrays.stream(samples, 0, width).max().orElseThrow());
        }
        int shift = SAMPLE_BITS - format.bits();
        for (int x = 0; x < width; x++) {
            samples[x] <<= shift;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
    }

    private InputException tooDeep(long frame, int y, int sample) {
        int needed = (33 - Integer.numberOfLeadingZeros(sample)) & ~1;
        return new InputException(file + ": frame " + frame + ", line " + y + " has a sample of " + sample
                + ", which passes the " + format.bits() + " bits of " + format + "; try "
                + new RawFormat(format.order(), needed, false) + ", or " + new RawFormat(format.order(), 16, false)
                + " if samples are in the top of each word");
    }

    private long countFrames(long fileBytes) {
        long frameBytes = (long) strideBytes * mode.size().height();
        if (fileBytes > 0 && fileBytes % frameBytes == 0) {
            return fileBytes / frameBytes;
        }
        String fact = fileBytes < frameBytes ? "is too short" : "does not hold whole frames";
        List<String> fits = alternatives(fileBytes);
        throw new InputException(file + ": " + fact + ": it has " + fileBytes + " bytes, and a " + mode.size()
                + " frame of " + format + " takes " + frameBytes + "; "
                + (fits.isEmpty()
                        ? "check --size, --input-format and --stride, and that the file is complete"
                        : "it would fit " + String.join(", or ", fits)));
    }

    /** The settings, each one step from those given, under which the file is exactly one frame. */
    private List<String> alternatives(long fileBytes) {
        List<String> fits = new ArrayList<>();
        Size size = mode.size();
        for (Size other : USUAL_SIZES) {
            if ((long) format.lineBytes(other.width()) * other.height() == fileBytes) {
                fits.add("--size " + other);
            }
        }
        for (RawFormat other : RawFormat.ALL) {
            if (other.order() == format.order() && (long) other.lineBytes(size.width()) * size.height() == fileBytes) {
                fits.add("--input-format " + other);
            }
        }
        long stride = fileBytes / size.height();
        if (fileBytes % size.height() == 0 && stride > strideBytes && stride < 2L * strideBytes) {
            fits.add("--stride " + stride);
        }
        return fits;
    }
}
