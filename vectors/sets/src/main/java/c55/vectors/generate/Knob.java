package c55.vectors.generate;

import c55.regmap.Field;
import c55.regmap.Values;
import java.util.Collections;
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
    /** A sign-off has each value of a field that is no wider. */
    private static final int EVERY_VALUE_BITS = 6;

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

    /** A field, or an element of a table, with every value that it can hold. */
    static Knob whole(Field field, int index) {
        return field.values().isEmpty() ? range(field.nameAt(index), 0, field.valueMask(), field.reset()) : of(field);
    }

    /** A field with every value that its bits allow. Its bins are all of them if they are few, and else its special codes. */
    static Knob wide(Field field) {
        int top = 1 << (field.width() - 1);
        List<Integer> named = field.values().numbers();
        IntStream codes = field.width() <= EVERY_VALUE_BITS
                ? IntStream.rangeClosed(0, field.valueMask())
                : IntStream.concat(
                        IntStream.of(0, top - 1, top, field.valueMask(), (int) field.max(), (int) field.max() + 1),
                        named.isEmpty()
                                ? IntStream.empty()
                                : IntStream.concat(
                                        IntStream.rangeClosed(0, Collections.max(named) + 1),
                                        IntStream.range(0, field.width()).map(bit -> (1 << bit) + 1)));
        return new Knob(
                field.toString(),
                field.values(),
                0,
                field.valueMask(),
                field.reset(),
                codes.map(code -> code & field.valueMask())
                        .distinct()
                        .sorted()
                        .boxed()
                        .toList(),
                !named.isEmpty());
    }

    /** The numbers are unsigned. */
    static Knob range(String name, int least, int most, int usual) {
        return new Knob(
                name,
                Values.NONE,
                least,
                most,
                usual,
                IntStream.of(least, usual, most)
                        .filter(value ->
                                Integer.compareUnsigned(value, least) >= 0 && Integer.compareUnsigned(value, most) <= 0)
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

    Knob usually(int value) {
        return new Knob(name, names, least, most, value, bins, listed);
    }

    /** The nearest number in its range. */
    int fit(long value) {
        return (int) Math.max(Integer.toUnsignedLong(least), Math.min(Integer.toUnsignedLong(most), value));
    }

    Knob only(List<Integer> values) {
        return new Knob(name, names, least, most, values.contains(usual) ? usual : values.get(0), values, true);
    }

    Knob within(int low, int high) {
        return range(name, low, high, range(name, low, high, low).fit(Integer.toUnsignedLong(usual)));
    }

    Knob between(int low, int high) {
        return listed
                ? only(bins.stream()
                        .filter(value -> value >= low && value <= high)
                        .toList())
                : within(low, high);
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

    /** A value that is likely to be at some corner of the arithmetic. */
    int drawCorner(Random random) {
        if (listed) {
            return bins.get(random.nextInt(bins.size()));
        }
        long top = Integer.toUnsignedLong(most);
        long any = (long) (random.nextDouble() * (double) (top + 1));
        int bits = Long.SIZE - Long.numberOfLeadingZeros(top | 1);
        return fit(
                switch (random.nextInt(10)) {
                    case 0 -> top - random.nextInt(2);
                    case 1 -> random.nextInt(3);
                    case 2 -> random.nextInt(24);
                    case 3 -> Long.highestOneBit(top) + (any >> random.nextInt(bits + 1) >> 1);
                    case 4 -> (1L << random.nextInt(bits)) + random.nextInt(3) - 1;
                    case 5 -> Integer.toUnsignedLong(usual) + random.nextInt(65) - 32;
                    case 6, 7 -> any >> random.nextInt(bits);
                    default -> any;
                });
    }

    String describe(int value) {
        return name + "=" + names.nameOf(value).orElse(Integer.toString(value));
    }
}
