package c55.vectors.generate;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Named points in groups, each of which is open until a vector closes it. */
final class Tally {
    private final Map<String, String> groups = new LinkedHashMap<>();
    private final Set<String> open = new LinkedHashSet<>();

    void want(String group, String point) {
        groups.put(point, group);
        open.add(point);
    }

    boolean isOpen(String point) {
        return open.contains(point);
    }

    /** Looks at the evidence only if the point is open. Returns whether that closed it. */
    boolean close(String point, BooleanSupplier evidence) {
        return isOpen(point) && evidence.getAsBoolean() && open.remove(point);
    }

    Set<String> holes() {
        return open;
    }

    List<Coverage.Group> groups() {
        return groups.values().stream()
                .distinct()
                .map(group ->
                        new Coverage.Group(group, count(group, point -> !isOpen(point)), count(group, point -> true)))
                .toList();
    }

    private int count(String group, Predicate<String> counts) {
        return (int) groups.keySet().stream()
                .filter(point -> group.equals(groups.get(point)))
                .filter(counts)
                .count();
    }
}
