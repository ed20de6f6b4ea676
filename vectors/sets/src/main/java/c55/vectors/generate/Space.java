package c55.vectors.generate;

import c55.io.Names;
import c55.io.Numbers;
import c55.io.Yaml;
import c55.regmap.C55;
import c55.regmap.Size;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The knobs of each target, as the options and the user's constraints leave them. */
final class Space {
    private static final List<Integer> ZONES_THAT_DIVIDE = List.of(1, 2, 4, 8);

    final boolean statedOnly;
    private final Map<String, Yaml> constraints = new LinkedHashMap<>();
    private final Map<Target, Map<String, Knob>> knobs = new EnumMap<>(Target.class);

    Space(boolean statedOnly, @Nullable Yaml constrained) {
        this.statedOnly = statedOnly;
        if (constrained != null) {
            Set<String> known = Stream.of(Target.values())
                    .flatMap(target -> unconstrained(target).stream())
                    .map(Knob::name)
                    .collect(Collectors.toCollection(TreeSet::new));
            constrained
                    .only(known)
                    .entries()
                    .forEach(entry -> constraints.put(Names.require(entry.name(), known, "knob"), entry));
        }
    }

    Map<String, Knob> of(Target target) {
        return knobs.computeIfAbsent(target, unused -> {
            Map<String, Knob> byName = new LinkedHashMap<>();
            unconstrained(target).forEach(knob -> byName.putIfAbsent(knob.name(), constrained(knob)));
            return byName;
        });
    }

    /** The constraints in words. One that no target has a knob for would be silently without effect, so it is refused. */
    SortedMap<String, String> describe(List<Target> targets) {
        SortedMap<String, String> described = new TreeMap<>();
        constraints.forEach((name, entry) -> {
            Knob knob = targets.stream()
                    .map(this::of)
                    .filter(each -> each.containsKey(name))
                    .map(each -> each.get(name))
                    .findFirst()
                    .orElseThrow(() ->
                            entry.error(name + " has no part in these vectors; remove it, or choose another --block"));
            described.put(name, knob.listed() ? knob.bins().toString() : knob.least() + ".." + knob.most());
        });
        return described;
    }

    private List<Knob> unconstrained(Target target) {
        boolean chip = target == Target.CHIP;
        List<Knob> all = new ArrayList<>(List.of(
                chip ? Knobs.CHIP_WIDTH : Knobs.WIDTH,
                chip ? Knobs.CHIP_HEIGHT : Knobs.HEIGHT,
                Knobs.INPUT,
                Knobs.ORDER,
                Knobs.BANK));
        if (!target.device().equals(C55.MAP)) {
            all.removeAll(List.of(Knobs.ORDER, Knobs.BANK));
        }
        // These two remember the last frame.
        all.add(
                target == Target.TEMPER || target == Target.IRIDIX
                        ? Knobs.FRAMES.between(2, Knobs.FRAMES.most())
                        : Knobs.FRAMES.only(chip ? List.of(1, 2) : List.of(1)));
        Stream.of(Target.values())
                .filter(other -> target.includes(other, statedOnly))
                .flatMap(other -> other.ownKnobs().stream())
                .forEach(all::add);
        return statedOnly ? all.stream().flatMap(Space::stated).toList() : all;
    }

    private static Stream<Knob> stated(Knob knob) {
        if (knob.name().matches(".*\\.scale_(top|bottom)|sensor_offset_fe.*")) {
            return Stream.of();
        }
        return Stream.of(knob.name().contains("nodes_used") ? knob.only(ZONES_THAT_DIVIDE) : knob);
    }

    private Knob constrained(Knob knob) {
        Yaml entry = constraints.get(knob.name());
        if (entry == null) {
            return knob;
        }
        if (entry.isMapping()) {
            entry.only(List.of("min", "max"));
            int low = entry.find("min").map(value -> value(knob, value)).orElse(knob.least());
            int high = entry.find("max").map(value -> value(knob, value)).orElse(Math.max(low, knob.most()));
            if (low > high) {
                throw entry.error("min is above max; exchange them");
            }
            return knob.names().isEmpty()
                    ? Knob.range(knob.name(), low, high, Math.max(low, Math.min(high, knob.usual())))
                    : knob.between(low, high);
        }
        List<Integer> values = (entry.isList() ? entry.list() : List.of(entry))
                .stream().map(value -> value(knob, value)).distinct().toList();
        if (values.isEmpty()) {
            throw entry.error("the list is empty; give " + knob.name() + " at least one value");
        }
        return knob.only(values);
    }

    private static int value(Knob knob, Yaml value) {
        if (!knob.names().isEmpty()) {
            OptionalLong number = Numbers.integer(value.text());
            return number.isPresent() && knob.bins().stream().anyMatch(bin -> bin == number.getAsLong())
                    ? (int) number.getAsLong()
                    : knob.names()
                            .numberOf(value.as(
                                    text -> Names.require(text, knob.names().names(), "value")))
                            .orElseThrow();
        }
        boolean size = knob.name().equals(Knobs.WIDTH.name()) || knob.name().equals(Knobs.HEIGHT.name());
        return (int)
                (size
                        ? value.integer(Knobs.WIDTH.least(), Size.MAX.width())
                        : value.integer(knob.least(), knob.most()));
    }
}
