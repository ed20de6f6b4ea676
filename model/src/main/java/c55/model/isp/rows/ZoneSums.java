package c55.model.isp.rows;

import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import java.util.Arrays;

/**
 * Sums of some quantities over a grid of zones. Rows are added column by column, which vectorises, and the columns are
 * gathered into zones only now and then.
 */
public final class ZoneSums {
    /** This many rows of 24-bit values fit in a column's int. */
    private static final int ROWS_PER_GATHER = 127;

    private static final int MAX_ZONES = 256;

    private final int[][] columns;
    private final long[][] totals;
    private ZoneGrid grid = ZoneGrid.EMPTY;
    private ZoneGrid asked = ZoneGrid.EMPTY;
    private int zoneRow;
    private int rowsHeld;

    public ZoneSums(int quantities, int capacity) {
        columns = new int[quantities][capacity];
        totals = new long[quantities][MAX_ZONES];
    }

    public void reset(ZoneGrid newGrid) {
        grid = newGrid;
        rowsHeld = 0;
        for (int q = 0; q < columns.length; q++) {
            Arrays.fill(columns[q], 0);
            Arrays.fill(totals[q], 0);
        }
    }

    /** Starts again, on the grid that two registers ask for. */
    public void reset(Rect area, RegisterImage bank, Field across, Field down) {
        asked = asked.updated(area, bank, across, down);
        reset(asked);
    }

    public ZoneGrid grid() {
        return grid;
    }

    /** The arrays, one for each quantity, to add a row of the grid to. */
    public int[][] columnsFor(int y) {
        int row = grid.rowOf(y);
        if (row != zoneRow || rowsHeld == ROWS_PER_GATHER) {
            gather();
            zoneRow = row;
        }
        rowsHeld++;
        return columns;
    }

    /** Adds what another thread has summed. */
    public void absorb(ZoneSums other) {
        other.gather();
        for (int q = 0; q < totals.length; q++) {
            for (int zone = 0; zone < MAX_ZONES; zone++) {
                totals[q][zone] += other.totals[q][zone];
            }
        }
    }

    public long total(int quantity, int zone) {
        gather();
        return totals[quantity][zone];
    }

    private void gather() {
        if (rowsHeld == 0) {
            return;
        }
        rowsHeld = 0;
        for (int q = 0; q < columns.length; q++) {
            int[] column = columns[q];
            for (int across = 0; across < grid.across(); across++) {
                long sum = 0;
                for (int x = grid.firstColumn(across), end = grid.firstColumn(across + 1); x < end; x++) {
                    sum += column[x];
                }
                totals[q][zoneRow * grid.across() + across] += sum;
            }
            Arrays.fill(column, 0);
        }
    }
}
