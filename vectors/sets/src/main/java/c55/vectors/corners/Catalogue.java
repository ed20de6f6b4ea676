package c55.vectors.corners;

import c55.regmap.Field;
import c55.spec.Unit;
import c55.spec.terms.Corner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The points of some units. It learns them by watching the specification run, and lists them whether or not they were reached. */
public final class Catalogue {
    static final int MAX_SPOTS = 1024;
    private static final int CORNERS = Corner.values().length;
    private static final int MAX_PLANES = 4;

    private final List<Spot> spots = new ArrayList<>();
    private final Map<String, Map<String, int[]>> sites = new HashMap<>();
    private final Map<String, List<Spot.OfField>> parts = new HashMap<>();
    private final Set<String> fieldsRead = new HashSet<>();
    private final Map<Field, List<Integer>> steered;

    /** {@code steered} has each field that is free to vary, with its values if it is an enum. */
    public Catalogue(List<Unit> units, Map<Field, List<Integer>> steered) {
        this.steered = steered;
        units.forEach(unit -> sites.put(unit.name(), new HashMap<>()));
    }

    public List<Spot> spots() {
        return spots;
    }

    /** Whether the units have read a field of this name, which both pipes' fields share. */
    public boolean reads(Field field) {
        return fieldsRead.contains(field.name().replaceFirst("^bypass_ds\\d?_", "bypass_fr_"));
    }

    /** Null for a unit that is not watched. */
    @Nullable
    Map<String, int[]> sitesOf(String unit) {
        return sites.get(unit);
    }
    /** Where a site's spots have their numbers, with 0 for one that has not been met. */
    static int[] idsOf(Map<String, int[]> ofUnit, String site) {
        return ofUnit.computeIfAbsent(site, unused -> new int[MAX_PLANES * CORNERS]);
    }

    int idAt(String unit, int[] ids, String site, int plane, Corner corner) {
        int index = plane * CORNERS + corner.ordinal();
        if (ids[index] == 0) {
            spots.add(new Spot.OfOperation(spots.size(), unit, site, plane, corner));
            ids[index] = spots.size();
        }
        return ids[index] - 1;
    }

    /** Each value of an enum. Of a number, its lowest and highest bits both ways, and the next bit up, which it must ignore. */
    List<Spot.OfField> of(String unit, Field field, int lsb, int count) {
        return parts.computeIfAbsent(unit + field + lsb, unused -> {
            fieldsRead.add(field.name());
            List<Spot.OfField> found = new ArrayList<>();
            List<Integer> values = steered.get(field);
            if (values != null && !field.values().isEmpty()) {
                for (long value : values) {
                    found.add(new Spot.OfField(
                            spots.size() + found.size(),
                            unit,
                            field,
                            lsb,
                            -1,
                            value,
                            values.stream()
                                    .filter(other -> other != value)
                                    .map(other -> other ^ value)
                                    .toList()));
                }
            } else if (values != null) {
                long highest = Math.min(1L << (count - 1), Long.highestOneBit(field.max() >> lsb));
                for (long bit : LongStream.of(1, highest).distinct().toArray()) {
                    for (long value : List.of(0L, bit)) {
                        found.add(new Spot.OfField(
                                spots.size() + found.size(), unit, field, lsb, bit, value, List.of(bit)));
                    }
                }
                if (lsb + count < field.width()) {
                    found.add(new Spot.OfField(
                            spots.size() + found.size(),
                            unit,
                            field,
                            lsb,
                            1L << count,
                            1L << count,
                            List.of(1L << count)));
                }
            }
            spots.addAll(found);
            return found;
        });
    }
}
