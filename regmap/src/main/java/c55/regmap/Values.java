package c55.regmap;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;

/**
 * The named values of a field or struct member, in the order that the sources list them.
 *
 * @param prefix what the C header puts before each name
 */
public record Values(String prefix, List<String> names, List<Integer> numbers) {
    public static final Values NONE = new Values("", List.of(), List.of());

    public boolean isEmpty() {
        return names.isEmpty();
    }

    public Optional<String> nameOf(int number) {
        int index = numbers.indexOf(number);
        return index < 0 ? Optional.empty() : Optional.of(names.get(index));
    }

    /** Takes a name in any letter case, with or without its prefix. */
    public OptionalInt numberOf(String name) {
        for (int i = 0; i < names.size(); i++) {
            if (name.equalsIgnoreCase(names.get(i)) || name.equalsIgnoreCase(prefix + names.get(i))) {
                return OptionalInt.of(numbers.get(i));
            }
        }
        return OptionalInt.empty();
    }

    /** The names of the set bits joined by {@code |}, with unnamed bits in hex. */
    public String flags(int bits) {
        StringJoiner text = new StringJoiner("|").setEmptyValue("none");
        int rest = bits;
        for (int i = 0; i < names.size(); i++) {
            if ((rest & numbers.get(i)) != 0) {
                text.add(names.get(i));
                rest &= ~numbers.get(i);
            }
        }
        return (rest == 0 ? text : text.add("0x" + Integer.toHexString(rest))).toString();
    }
}
