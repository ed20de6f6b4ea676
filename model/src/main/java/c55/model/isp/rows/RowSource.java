package c55.model.isp.rows;

/** Makes any row of a picture on request. */
@FunctionalInterface
public interface RowSource {
    void fill(int y, int[][] out);
}
