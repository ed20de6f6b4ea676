package c55.model.isp.rows;

import c55.regmap.Size;

/**
 * The rows that one thread answers for. Rows near its edges are also computed by its neighbours, so whatever counts or
 * stores a row first claims it.
 */
public final class Band {
    private int first;
    private int end;
    private int generation;

    public void cover(int firstRow, int endRow) {
        first = firstRow;
        end = endRow;
        generation++;
    }

    public Claims claims() {
        return new Claims();
    }

    /** One counter's record of the rows that it has seen. */
    public final class Claims {
        private final int[] seenIn = new int[Size.MAX.height()];

        private Claims() {}

        /** True once for each row of the band. */
        public boolean claim(int y) {
            if (y < first || y >= end || seenIn[y] == generation) {
                return false;
            }
            seenIn[y] = generation;
            return true;
        }
    }
}
