package c55.vectors.set;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An output, and a result that may differ from it.
 *
 * @param mask ones in the bits to compare, repeated over the output; null for all
 * @param unknown the numbers of the result's words that had an x or a z
 */
@SuppressWarnings("ArrayRecordComponent") // Pictures are too large to copy.
public record Mismatch(Manifest.Output output, byte[] expected, byte[] actual, byte @Nullable [] mask, BitSet unknown) {
    public int maskAt(int at) {
        return mask == null ? 0xff : mask[at % mask.length] & 0xff;
    }

    public boolean differsAt(int at) {
        return ((unknown.get(at / 4) ? -1 : expected[at] ^ actual[at]) & maskAt(at)) != 0;
    }

    /** The first byte that differs, of those that both have. */
    public OptionalInt first() {
        return IntStream.range(0, Math.min(expected.length, actual.length))
                .filter(this::differsAt)
                .findFirst();
    }

    public int frame() {
        return Integer.parseInt(output.name().substring(output.name().lastIndexOf('-') + 1));
    }
}
