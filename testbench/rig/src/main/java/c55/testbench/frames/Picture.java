package c55.testbench.frames;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import c55.driver.vsp1.HgtDriver;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.vectors.files.InputException;
import c55.vectors.files.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** A picture of three 8-bit channels, which a sensor can send. */
public final class Picture implements FrameSource {
    private static final int MAX_BYTES = 1 << 29;
    private static final int MAX_HEADER_BYTES = 4096;
    private static final String GAP = "(?:\\s|#[^\\n]*+\\n)++";
    private static final Pattern PPM =
            Pattern.compile("P6" + GAP + "(\\d{1,9})" + GAP + "(\\d{1,9})" + GAP + "(\\d{1,9})\\s");

    /** The byte orders of files with no header. HSV32 starts each pixel with an unused byte. */
    public enum Layout {
        HSV24,
        HSV32,
        RGB24
    }

    private final Size size;
    private final IntBinaryOperator pixels;

    /** {@code pixels} gives the channels at x and y as 0xRRGGBB. */
    public Picture(Size size, IntBinaryOperator pixels) {
        this.size = size;
        this.pixels = pixels;
    }

    /** PNG, JPEG or binary PPM. */
    public static Picture read(Path file) {
        byte[] bytes = InputFile.read(file, MAX_BYTES, "a picture");
        Matcher ppm = PPM.matcher(new String(bytes, 0, Math.min(bytes.length, MAX_HEADER_BYTES), ISO_8859_1));
        if (ppm.lookingAt() && ppm.group(3).equals("255")) {
            return packed(
                    file,
                    bytes,
                    ppm.end(),
                    3,
                    new Size(Integer.parseInt(ppm.group(1)), Integer.parseInt(ppm.group(2))));
        }
        try (ImageInputStream in =
                new javax.imageio.stream.MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new InputException(
                        file
                                + ": is not a PNG, a JPEG or a binary PPM of 8 bits; convert it, or for a file with no header give --input-format and --size");
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            Size size = supported(file, new Size(reader.getWidth(0), reader.getHeight(0)));
            return new Picture(size, reader.read(0)::getRGB);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
            throw new InputException(file + ": is damaged or cut short: " + damaged.getMessage() + "; save it again");
        }
    }

    public static Picture read(Path file, Layout layout, Size size) {
        return packed(file, InputFile.read(file, MAX_BYTES, "a picture"), 0, layout == Layout.HSV32 ? 4 : 3, size);
    }

    public Size size() {
        return size;
    }

    public int at(int x, int y) {
        return pixels.applyAsInt(x, y) & 0xffffff;
    }

    @Override
    public Sensor.Mode mode() {
        return new Sensor.Mode(size, null, 8);
    }

    @Override
    public void readRow(long frame, int y, int[][] planes) {
        for (int x = 0; x < size.width(); x++) {
            int pixel = at(x, y);
            for (int channel = 0; channel < 3; channel++) {
                planes[channel][x] = ((pixel >> (16 - 8 * channel)) & 0xff) << (SAMPLE_BITS - 8);
            }
        }
    }

    private static Picture packed(Path file, byte[] bytes, int start, int pixelBytes, Size size) {
        int needed = pixelBytes * supported(file, size).width() * size.height();
        if (bytes.length - start != needed) {
            throw new InputException(file + ": has " + (bytes.length - start) + " bytes of pixels, but one picture of "
                    + size + " has " + needed + "; check the size and the format");
        }
        return new Picture(size, (x, y) -> {
            int last = start + pixelBytes * (y * size.width() + x + 1) - 1;
            return (bytes[last - 2] & 0xff) << 16 | (bytes[last - 1] & 0xff) << 8 | (bytes[last] & 0xff);
        });
    }

    private static Size supported(Path file, Size size) {
        if (!size.equals(size.clamp(HgtDriver.MIN, HgtDriver.MAX))) {
            throw new InputException(file + ": is " + size + ", and a picture must be " + HgtDriver.MIN + " to "
                    + HgtDriver.MAX + "; resize it");
        }
        return size;
    }
}
