package c55.model.isp.rows;

import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Zones;

/** An area cut into zones: a pixel lies in column {@code floor(x * across / width)}, and likewise for rows. */
public record ZoneGrid(Rect area, int across, int down) {
    public static final ZoneGrid EMPTY = new ZoneGrid(new Rect(0, 0, 0, 0), 0, 0);

    /** The grid that two registers ask for, which is usually this one. Counts over 15 act as 15, and a count of 0 leaves no zone. */
    public ZoneGrid updated(Rect newArea, RegisterImage bank, Field acrossField, Field downField) {
        int newAcross = Math.min(bank.get(acrossField), Zones.MAX_ACROSS);
        int newDown = Math.min(bank.get(downField), Zones.MAX_ACROSS);
        if (newAcross * newDown == 0 || newArea.isEmpty()) {
            return EMPTY;
        }
        return newAcross == across && newDown == down && newArea.equals(area)
                ? this
                : new ZoneGrid(newArea, newAcross, newDown);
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
