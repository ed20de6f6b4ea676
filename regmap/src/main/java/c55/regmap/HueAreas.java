package c55.regmap;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The twelve bounds of the HGT's hue areas: 0L, 0U, 1L and so on to 5U. */
public record HueAreas(List<Integer> bounds) {
    public static final int AREAS = 6;
    public static final int SATURATION_BUCKETS = Hgt.HGT_HISTO.length() / AREAS;
    public static final List<Field> FIELDS = Stream.of(
                    Hgt.HUE_AREA0, Hgt.HUE_AREA1, Hgt.HUE_AREA2, Hgt.HUE_AREA3, Hgt.HUE_AREA4, Hgt.HUE_AREA5)
            .flatMap(area -> Stream.of(area.lower, area.upper))
            .toList();

    public static HueAreas from(ToIntFunction<Field> registers) {
        return new HueAreas(FIELDS.stream().map(registers::applyAsInt).toList());
    }

    public int lower(int area) {
        return bounds.get(2 * (area % AREAS));
    }

    public int upper(int area) {
        return bounds.get(2 * area + 1);
    }

    /** The first bound that is above the next, or -1 if the order is legal. 0L may instead come last of all. */
    public int firstMisplaced() {
        int last = bounds.size() - 1;
        return IntStream.range(1, last)
                .filter(i -> bounds.get(i) > bounds.get(i + 1))
                .findFirst()
                .orElse(lower(0) > upper(0) && lower(0) < bounds.get(last) ? 0 : -1);
    }

    /** Says which two bounds are out of order. */
    public String describeMisplaced() {
        int at = firstMisplaced();
        return name(at) + " is above " + name(at + 1) + (at == 0 ? " and below " + name(bounds.size() - 1) : "");
    }

    private String name(int index) {
        return index / 2 + (index % 2 == 0 ? "L (" : "U (") + bounds.get(index) + ")";
    }
}
