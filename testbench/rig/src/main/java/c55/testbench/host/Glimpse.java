package c55.testbench.host;

import c55.driver.v4l2.VideoFormat;
import c55.io.Png;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.testbench.pictures.PictureDecoder;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/** A picture's pixels on a coarse grid, which is enough for its mean and for a thumbnail. */
public final class Glimpse {
    public static final Size GRID = new Size(96, 54);

    private final byte[] rgb = new byte[3 * GRID.width() * GRID.height()];

    Glimpse(VideoFormat format, List<Span> planes) {
        Size size = format.size();
        PictureDecoder decoder = new PictureDecoder(format, planes::get);
        for (int y = 0; y < GRID.height(); y++) {
            decoder.load((2 * y + 1) * size.height() / (2 * GRID.height()));
            for (int x = 0; x < GRID.width(); x++) {
                int pixel = decoder.at((2 * x + 1) * size.width() / (2 * GRID.width()));
                for (int colour = 0; colour < 3; colour++) {
                    rgb[3 * (y * GRID.width() + x) + colour] = (byte) (pixel >> (16 - 8 * colour));
                }
            }
        }
    }

    public byte[] png() {
        return Png.bytes(GRID, (y, row) -> System.arraycopy(rgb, 3 * GRID.width() * y, row, 0, 3 * GRID.width()));
    }

    double meanLevel() {
        return LongStream.of(sums(List.of(Rect.of(GRID)))).sum() / (255.0 * rgb.length);
    }

    /** Over some parts of the grid. Empty if they are black or outside it. */
    OptionalDouble greyError(List<Rect> parts) {
        long[] sums = sums(parts);
        return sums[1] == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        Math.max(Math.abs(sums[0] - sums[1]), Math.abs(sums[2] - sums[1])) / (double) sums[1]);
    }

    private long[] sums(List<Rect> parts) {
        long[] sums = new long[3];
        for (Rect part : parts) {
            for (int y = Math.max(0, part.top()); y < Math.min(GRID.height(), part.top() + part.height()); y++) {
                for (int i = 3 * Math.max(0, part.left());
                        i < 3 * Math.min(GRID.width(), part.left() + part.width());
                        i++) {
                    sums[i % 3] += rgb[3 * GRID.width() * y + i] & 0xff;
                }
            }
        }
        return sums;
    }
}
