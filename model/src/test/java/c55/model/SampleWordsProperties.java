package c55.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SampleWordsProperties {
    @Property(tries = 200, seed = "57")
    void eachWordIsMovedAndCounted(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int width, @ForAll @IntRange(max = 8) int down) {

        Random random = new Random(seed);
        int[] words = random.ints(width, 0, 16)
                .map(bit -> random.nextInt(8) == 0 ? 1 << bit : 0)
                .toArray();
        ByteBuffer bytes =
                ByteBuffer.allocate(2 * width + 1).order(LITTLE_ENDIAN).put((byte) -1);
        IntStream.of(words).forEach(word -> bytes.putShort((short) word));
        int[] samples = new int[width];

        assertThat(new SampleWords().widen(bytes, 1, down, 4, samples, width))
                .isEqualTo(IntStream.of(words).reduce(0, (a, b) -> a | b));
        assertThat(samples)
                .isEqualTo(
                        IntStream.of(words).map(word -> word / (1 << down) * 16).toArray());
    }
}
