package c55.vectors.generate;

import c55.regmap.Field;
import c55.regmap.Values;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One thing that generation chooses: a register field, or a choice such as the frame's width.
 *
 * @param usual its value where it is not being exercised
 * @param bins the values that coverage asks for
 * @param listed whether it takes only those values
 */
record Knob(String name, Values names, int least, int most, int usual, List<Integer> bins, boolean listed) {
    static Knob of(Field field) {
        if (!field.values().isEmpty()) {
            return new Knob(
                    field.toString(),
                    field.values(),
                    0,
                    field.valueMask(),
                    field.reset(),
                    field.values().numbers(),
                    true);
        }
        // A count of no zones is not documented.
        return range(
                field.toString(),
                field.name().startsWith("nodes_used") ? 1 : 0,
                (int) Math.min(field.max(), Integer.MAX_VALUE),
                field.reset());
    }

    static Knob range(String name, int least, int most, int usual) {
        return new Knob(
                name,
                Values.NONE,
                least,
                most,
                usual,
                IntStream.of(least, usual, most)
                        .filter(value -> value >= least && value <= most)
                        .distinct()
                        .boxed()
                        .toList(),
                false);
    }

    /** The first is the usual one. */
    static Knob choice(String name, List<?> choices) {
        List<Integer> numbers = IntStream.range(0, choices.size()).boxed().toList();
        return new Knob(
                name,
                new Values("", choices.stream().map(Object::toString).toList(), numbers),
                0,
                choices.size() - 1,
                0,
                numbers,
                true);
    }

    Knob only(List<Integer> values) {
        return new Knob(name, names, least, most, values.contains(usual) ? usual : values.get(0), values, true);
    }

    Knob between(int low, int high) {
        return listed
                ? only(bins.stream()
                        .filter(value -> value >= low && value <= high)
                        .toList())
                : range(name, low, high, Math.max(low, Math.min(high, usual)));
    }

    /** With {@code wild} false, a number stays near its usual value, so that a picture survives many stages. */
    int draw(Random random, boolean wild) {
        int odds = random.nextInt(8);
        if (listed) {
            return wild || odds < 4 ? bins.get(random.nextInt(bins.size())) : usual;
        }
        if (wild && odds < 3) {
            return least + (int) (random.nextDouble() * (most - least + 1.0));
        }
        return odds < 5 && usual > 0
                ? (int) Math.max(least, Math.min(most, usual * (0.875 + random.nextDouble() / 4)))
                : usual;
    }

    String describe(int value) {
        return name + "=" + names.nameOf(value).orElse(Integer.toString(value));
    }
}
