package c55.vectors.set;

import c55.io.Numbers;
import c55.io.Png;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a result first departs from what a vector expects.
 *
 * @param mismatch null unless there were bytes to compare
 * @param picture gives a PNG with the differing pixels in red; null unless the output is a picture
 */
public record Difference(
        String text,
        @Nullable Supplier<byte[]> picture,
        @Nullable Mismatch mismatch) {
    Difference(String text, @Nullable Supplier<byte[]> picture) {
        this(text, picture, null);
    }

    static Optional<Difference> of(Mismatch mismatch) {
        Manifest.Output output = mismatch.output();
        byte[] expected = mismatch.expected();
        byte[] actual = mismatch.actual();
        if (expected.length != actual.length) {
            return Optional.of(new Difference(
                    output.name() + " has " + actual.length + " bytes, not " + expected.length, null, mismatch));
        }
        IntPredicate differs = mismatch::differsAt;
        OptionalInt first = mismatch.first();
        if (first.isEmpty()) {
            return Optional.empty();
        }
        Manifest.Shape shape = output.shape();
        int at = first.getAsInt();
        int unit = output.kind() == Manifest.Kind.STATS ? 2 : output.kind() == Manifest.Kind.DMA ? 1 : 4;
        String place = shape != null
                ? "pixel (" + at % shape.strideBytes() / shape.pixelBytes() + ", " + at / shape.strideBytes() + ")"
                        + (shape.pixelBytes() == unit
                                ? ""
                                : (unit == 1 ? " byte " : " channel ")
                                        + at % shape.strideBytes() % shape.pixelBytes() / unit)
                : output.kind() == Manifest.Kind.STATS
                        ? StatsLayout.nameAt(at)
                        : (unit == 1 ? "byte " : "read ") + at / unit;
        String text = output.name() + ": " + place + " is "
                + (mismatch.unknown().get(at / 4) ? "unknown" : value(actual, at, unit)) + ", not "
                + value(expected, at, unit) + "; "
                + IntStream.range(0, expected.length).filter(differs).count() + " of " + expected.length
                + " bytes differ"
                + (output.chosen().isEmpty()
                        ? ""
                        : "; it rests on chosen arithmetic: " + String.join(", ", output.chosen()));
        return Optional.of(new Difference(text, shape == null ? null : () -> png(shape, expected, differs), mismatch));
    }

    private static String value(byte[] bytes, int at, int unit) {
        return Numbers.hex(Integer.toUnsignedLong(Span.of(bytes).get(at - at % unit, unit)), 2 * unit);
    }

    /** The expected picture, roughly and in dim grey, so that the differences can be placed. */
    private static byte[] png(Manifest.Shape shape, byte[] expected, IntPredicate differs) {
        Span samples = Span.of(expected);
        int unit = shape.pixelBytes() % 4 == 0 ? 4 : Math.min(2, shape.pixelBytes());
        IntBinaryOperator level =
                (x, y) -> samples.get(y * shape.strideBytes() + x * shape.pixelBytes(), unit) & 0xffffff;
        int brightest = 1
                + IntStream.range(0, shape.width() * shape.height())
                        .map(i -> level.applyAsInt(i % shape.width(), i / shape.width()))
                        .max()
                        .orElse(0);
        return Png.bytes(new Size(shape.width(), shape.height()), (y, rgb) -> {
            for (int x = 0; x < shape.width(); x++) {
                int at = y * shape.strideBytes() + x * shape.pixelBytes();
                boolean wrong = IntStream.range(at, at + shape.pixelBytes()).anyMatch(differs);
                Arrays.fill(rgb, 3 * x, 3 * x + 3, wrong ? 0 : (byte) (128L * level.applyAsInt(x, y) / brightest));
                rgb[3 * x] = wrong ? (byte) 0xff : rgb[3 * x];
            }
        });
    }
}
