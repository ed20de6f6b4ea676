package c55.regmap;

import c55.regmap.C55.HistogramBlock;
import java.util.function.ToIntFunction;

/**
 * The pixels that a 1024-bin histogram looks at.
 *
 * @param rowPeriod 1 means every row, with {@code offsetY} as the column offset of odd rows
 */
public record SkipPattern(int columnPeriod, int offsetX, int rowPeriod, int offsetY) {
    private static final int[] PERIODS = {1, 2, 3, 4, 5, 8, 9, 9, 9};

    public static SkipPattern from(ToIntFunction<Field> bank, HistogramBlock block) {
        return new SkipPattern(
                PERIODS[bank.applyAsInt(block.skipX) + 1],
                bank.applyAsInt(block.offsetX),
                PERIODS[bank.applyAsInt(block.skipY)],
                bank.applyAsInt(block.offsetY));
    }

    /** The first column that counts in a row, or -1 if the row is skipped. */
    public int firstColumn(int y) {
        if (rowPeriod == 1) {
            return (y & 1) == 0 ? offsetX : offsetY;
        }
        return y % rowPeriod == offsetY ? offsetX : -1;
    }
}
