package c55.model.rows;

import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Zones;

/** An area cut into zones: a pixel lies in column {@code floor(x * across / width)}, and likewise for rows. */
public record ZoneGrid(Rect area, int across, int down) {
    public static final ZoneGrid EMPTY = new ZoneGrid(new Rect(0, 0, 0, 0), 0, 0);

    /** The grid that two registers ask for. Counts over 15 act as 15, and a count of 0 leaves no zone. */
    public static ZoneGrid of(Rect area, RegisterImage bank, Field across, Field down) {
        ZoneGrid grid = new ZoneGrid(
                area, Math.min(bank.get(across), Zones.MAX_ACROSS), Math.min(bank.get(down), Zones.MAX_ACROSS));
        return grid.count() == 0 || area.isEmpty() ? EMPTY : grid;
    }

    public int count() {
        return across * down;
    }

    public boolean hasRow(int y) {
        return y >= area.top() && y < area.top() + area.height();
    }

    public int rowOf(int y) {
        return (y - area.top()) * down / area.height();
    }

    public int firstColumn(int zoneColumn) {
        return area.left() + start(zoneColumn, across, area.width());
    }

    public long pixels(int zone) {
        int column = zone % across;
        int row = zone / across;
        return (long) (firstColumn(column + 1) - firstColumn(column))
                * (start(row + 1, down, area.height()) - start(row, down, area.height()));
    }

    private static int start(int index, int zones, int length) {
        return (index * length + zones - 1) / zones;
    }
}
