package c55.testbench.frames;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.regmap.BayerOrder;
import c55.vectors.files.Names;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The layout of a headerless Bayer file, under its V4L2 name: a byte a sample, a little-endian word with the sample in
 * its low bits, or for a name ending in P the MIPI CSI-2 packing.
 */
public record RawFormat(BayerOrder order, int bits, boolean packed) {
    public static final List<RawFormat> ALL = Stream.of(BayerOrder.values())
            .flatMap(order -> IntStream.of(8, 10, 12, 14, 16)
                    .boxed()
                    .flatMap(bits -> bits % 8 == 0
                            ? Stream.of(new RawFormat(order, bits, false))
                            : Stream.of(new RawFormat(order, bits, false), new RawFormat(order, bits, true))))
            .toList();

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(char[].class, LITTLE_ENDIAN);

    /** Takes the name in any case, with or without {@code V4L2_PIX_FMT_} and its S. */
    public static RawFormat named(String name) {
        String bare = name.strip().toUpperCase(Locale.ROOT).replace("V4L2_PIX_FMT_", "");
        return Names.require(bare.matches("[RGB]{4}.*") ? "S" + bare : bare, ALL, "input format");
    }

    public int lineBytes(int width) {
        return packed
                ? (width + groupPixels() - 1) / groupPixels() * groupPixels() * bits / 8
                : bits == 8 ? width : 2 * width;
    }

    /** Gives the samples as they are stored, which may pass the depth. */
    void unpack(byte[] line, int[] samples, int width) {
        if (packed) {
            unpackMipi(line, samples, width);
        } else if (bits == 8) {
            for (int x = 0; x < width; x++) {
                samples[x] = line[x] & 0xff;
            }
        } else {
            for (int x = 0; x < width; x++) {
                samples[x] = (char) WORDS.get(line, 2 * x);
            }
        }
    }

    /** A group is each pixel's top byte, and then their low bits, first pixel lowest. */
    private void unpackMipi(byte[] line, int[] samples, int width) {
        int pixels = groupPixels();
        int lowBits = bits - 8;
        for (int first = 0, at = 0; first < width; first += pixels, at += pixels * bits / 8) {
            int low = 0;
            for (int i = 0; i < pixels * lowBits / 8; i++) {
                low |= (line[at + pixels + i] & 0xff) << (8 * i);
            }
            for (int i = 0; i < pixels && first + i < width; i++) {
                samples[first + i] =
                        ((line[at + i] & 0xff) << lowBits) | ((low >> (i * lowBits)) & ((1 << lowBits) - 1));
            }
        }
    }

    private int groupPixels() {
        return bits == 12 ? 2 : 4;
    }

    @Override
    public String toString() {
        return "S" + order + bits + (packed ? "P" : "");
    }
}
