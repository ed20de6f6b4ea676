package c55.model.isp.rows;

import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.CcmFields;
import c55.regmap.RegisterImage;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MatrixProperties {
    private static final int WIDTH = 512;

    /** The vector kernels use floats while the coefficients are small, so these lie on both sides of that limit. */
    @Property(tries = 400, seed = "36")
    void eachResultIsTheRoundedSumOfWholeNumbers(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 1200) int largest, @ForAll boolean conversion) {
        Random random = new Random(seed);
        int bits = conversion ? 10 : 8;
        int offset = conversion ? random.nextInt(1024) : 0;
        int[] k = random.ints(9, -largest, largest + 1).toArray();
        RegisterImage bank = RegisterImage.resetBank();
        for (int i = 0; i < k.length; i++) {
            int sign = k[i] < 0 ? 1 << (CcmFields.MATRIX.get(i).width() - 1) : 0;
            bank.set(CcmFields.MATRIX.get(i), sign | Math.abs(k[i]));
        }
        KernelChoice simd = new KernelChoice();
        simd.expect(1);
        Matrix matrix = new Matrix(CcmFields.MATRIX, bits, Lanes.capacity(WIDTH), simd);
        for (int c = 0; c < 3; c++) {
            matrix.setRow(bank, c, offset, -100_000, 100_000);
        }
        int[][] in = Stream.generate(() -> random.ints(Lanes.capacity(WIDTH), 0, 5000)
                        .map(sample -> Math.min(sample, Lanes.RGB_MAX))
                        .toArray())
                .limit(3)
                .toArray(int[][]::new);
        int[][] out = Stream.of(in).map(int[]::clone).toArray(int[][]::new);

        matrix.apply(out, WIDTH);

        for (int c = 0; c < 3; c++) {
            int[] expected = new int[WIDTH];
            for (int x = 0; x < WIDTH; x++) {
                int sum = k[3 * c] * in[0][x] + k[3 * c + 1] * in[1][x] + k[3 * c + 2] * in[2][x];
                expected[x] = offset + Math.floorDiv(sum + (1 << bits) / 2, 1 << bits);
            }
            assertThat(out[c]).startsWith(expected);
        }
    }
}
