package c55.calls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import c55.io.Names;
import c55.io.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/**
 * The numbers that mean something to one driver, with their names.
 *
 * @param inputCodes those of the bus codes that get a pipeline furthest
 */
public record Vocabulary(
        List<Word> busCodes,
        List<Word> inputCodes,
        List<Word> pixelFormats,
        List<Word> errors,
        List<Setting> controls) {

    /** {@code aliases} are other spellings that are read, such as a fourcc. */
    public record Word(String name, long value, List<String> aliases) {
        public Word(String name, long value) {
            this(name, value, List.of());
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /**
     * A control.
     *
     * @param span a little more than the range of its values
     * @param sensorsOwn whether only a sensor is likely to have it
     */
    public record Setting(String name, int id, int span, boolean sensorsOwn) {}

    /** Each as " key=value". The last key serves for any further values. */
    String spell(List<Key> keys, List<Long> values) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < values.size(); i++) {
            Key key = keys.get(Math.min(i, keys.size() - 1));
            text.append(' ').append(key).append('=');
            if (key.form() == Key.Form.TEXT) {
                return text + strings(values.subList(i, values.size())).replace(' ', '_');
            }
            text.append(spell(key, values.get(i)));
        }
        return text.toString();
    }

    public String spell(Key key, long value) {
        return key.form() == Key.Form.DECIMAL
                ? Long.toString(value)
                : nameOf(wordsFor(key), value).orElse(Numbers.hex(value, 8));
    }

    /** The values of a text, with a comma between its strings. */
    public static String strings(List<Long> values) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.size()).order(ByteOrder.LITTLE_ENDIAN);
        values.forEach(bytes::putLong);
        return String.join(",", new String(bytes.array(), US_ASCII).split("\0+", 0))
                .replaceAll("[^ -~]|#", "?");
    }

    long parse(Key key, String text) {
        List<Word> words = wordsFor(key);
        if (words.isEmpty() || Numbers.integer(text).isPresent()) {
            return Numbers.integer(text, key.name(), Integer.MIN_VALUE, Integer.MAX_VALUE);
        }
        return words.stream()
                .filter(word -> word.aliases.stream().anyMatch(text::equalsIgnoreCase))
                .findFirst()
                .orElseGet(() -> Names.require(text, words, key.form() == Key.Form.BUS_CODE ? "bus code" : "format"))
                .value;
    }

    public String errorName(int errno) {
        return nameOf(errors, errno).orElse("error " + errno);
    }

    private List<Word> wordsFor(Key key) {
        return switch (key.form()) {
            case BUS_CODE -> busCodes;
            case PIXEL_FORMAT -> pixelFormats;
            case DECIMAL, HEX, TEXT -> List.of();
        };
    }

    private static Optional<String> nameOf(List<Word> words, long value) {
        return words.stream()
                .filter(word -> word.value == value)
                .map(Word::name)
                .findFirst();
    }
}
