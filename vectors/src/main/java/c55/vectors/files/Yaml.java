package c55.vectors.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A YAML or JSON value that knows its line, so that every complaint about it can name the place. */
public final class Yaml {
    private static final int MAX_DEPTH = 16;
    private static final List<Integer> TAB_WIDTHS = List.of(4, 2, 8);

    /** A shell's prompt, bare or with the command that printed the file. */
    private static final Pattern PROMPT = Pattern.compile("(?m)^(?:\\$|\\w++@[^\\s$#]*+[$#])(?: ++cat ++\\S++)? *+$");

    private final Object file;
    private final int line;
    private final String name;
    private @Nullable String text;
    private @Nullable List<Yaml> items;
    private @Nullable Map<String, Yaml> entries;

    private Yaml(Object file, int line, String name) {
        this.file = file;
        this.line = line;
        this.name = name;
    }

    public static Yaml read(Path file, String kind) {
        return parse(Text.read(file, kind), file);
    }

    /** YAML forbids tabs, but editors write them. They are read at each usual width, and those that make sense must agree. */
    public static Yaml parse(String source, Object file) {
        String text = PROMPT.matcher(source).replaceAll("");
        List<Yaml> readings = new ArrayList<>();
        List<InputException> failures = new ArrayList<>();
        for (int width : text.contains("\t") ? TAB_WIDTHS : TAB_WIDTHS.subList(0, 1)) {
            try {
                readings.add(parseSpaced(
                        text.replaceAll("(?m)(?:^|\\G)( *+)\t", "$1" + " ".repeat(width))
                                .replace('\t', ' '),
                        file));
            } catch (InputException refused) {
                failures.add(refused);
            }
        }
        if (readings.isEmpty()) {
            throw failures.get(0);
        }
        if (readings.size() > 1 && readings.stream().map(Yaml::shape).distinct().count() > 1) {
            throw new InputException(file
                    + ": mixes tabs and spaces so that its meaning depends on a tab's width; indent it with spaces");
        }
        return readings.get(0);
    }

    /** Aliases are refused: a few of them can stand for gigabytes. */
    private static Yaml parseSpaced(String source, Object file) {
        try (YAMLParser parser = new YAMLFactory().createParser(source)) {
            if (parser.nextToken() == null) {
                throw new InputException(file + ": is empty");
            }
            Yaml root = value(parser, file, "the file", 0);
            while (parser.nextToken() != null) {
                if (!parser.getText().isEmpty()) {
                    throw InputException.at(
                            file,
                            parser.currentTokenLocation().getLineNr(),
                            "a second document starts here; put each in its own file");
                }
            }
            return root;
        } catch (JsonProcessingException malformed) {
            throw syntaxError(file, malformed);
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
    }

    public InputException error(String cause) {
        return InputException.at(file, line, cause);
    }

    /** The file and line, to start a warning with. */
    public String place() {
        return file + ":" + line;
    }

    public String name() {
        return name;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMapping() {
        return entries != null;
    }

    public List<Yaml> list() {
        if (items == null) {
            throw error(name + " must be a list, with a '- ' before each item");
        }
        return items;
    }

    /** The entries, in order. Each one's {@link #name} is its key. */
    public Collection<Yaml> entries() {
        return mapping().values();
    }

    /** Refuses any key but these. */
    public Yaml only(Collection<String> keys) {
        for (Yaml entry : entries()) {
            if (Names.find(entry.name, keys, Function.identity()).isEmpty()) {
                throw entry.error(Names.unknown("key", entry.name, keys));
            }
        }
        return this;
    }

    public Optional<Yaml> find(String key) {
        return Optional.ofNullable(mapping().get(Names.fold(key)));
    }

    public Yaml get(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is missing from " + name));
    }

    public String text() {
        if (text == null || text.isEmpty()) {
            throw error(name + " must be a single value");
        }
        return text;
    }

    /** Converts the text, and puts this value's place on any complaint. */
    public <T> T as(Function<String, T> conversion) {
        String value = text();
        try {
            return conversion.apply(value);
        } catch (InputException refused) {
            throw error(String.valueOf(refused.getMessage()));
        }
    }

    public long integer(long least, long most) {
        return as(value -> Numbers.integer(value, name, least, most));
    }

    public double real(double least, double most) {
        double value = text().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")
                ? Double.parseDouble(text())
                : Double.NaN;
        if (!(value >= least && value <= most)) {
            throw error(name + " must be a number from " + least + " to " + most + ", with a point for decimals, not '"
                    + text() + "'");
        }
        return value;
    }

    public boolean bool() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw error(name + " must be true or false, not '" + text() + "'");
        };
    }

    /** Refuses a file of a later format version than this release reads. */
    public void requireVersion(int newest) {
        find("version").ifPresent(version -> {
            if (version.integer(0, Long.MAX_VALUE) > newest) {
                throw version.error("format version " + version.text() + " is newer than this c55 reads (" + newest
                        + "); update c55");
            }
        });
    }

    private List<Object> shape() {
        Collection<Yaml> children = items != null ? items : entries != null ? entries.values() : List.of();
        return List.of(
                name, String.valueOf(text), children.stream().map(Yaml::shape).toList());
    }

    private Map<String, Yaml> mapping() {
        if (entries == null) {
            throw error(name + " must be made of 'key: value' lines");
        }
        return entries;
    }

    private static Yaml value(YAMLParser parser, Object file, String name, int depth) throws IOException {
        Yaml node = new Yaml(file, parser.currentTokenLocation().getLineNr(), name);
        if (depth > MAX_DEPTH) {
            throw node.error("values are nested more than " + MAX_DEPTH + " deep; flatten them");
        }
        if (parser.isCurrentAlias()) {
            throw node.error("aliases such as *" + parser.getText() + " are not supported; write the value out");
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Yaml> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, file, name + "[" + items.size() + "]", depth + 1));
            }
            node.items = items;
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Yaml> entries = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                Yaml entry = value(parser, file, key, depth + 1);
                if (entries.put(Names.fold(key), entry) != null) {
                    throw entry.error("'" + key + "' is given twice; remove one");
                }
            }
            node.entries = entries;
        } else {
            node.text = parser.getText();
        }
        return node;
    }

    private static InputException syntaxError(Object file, JsonProcessingException malformed) {
        if (malformed.getCause() instanceof org.yaml.snakeyaml.error.MarkedYAMLException marked
                && marked.getProblemMark() != null) {
            return InputException.at(
                    file,
                    marked.getProblemMark().getLine() + 1L,
                    "is not valid YAML: " + marked.getProblem()
                            + "; check the indentation and quotes, and start comments with #");
        }
        return new InputException(file + ": is not valid YAML: "
                + malformed.getOriginalMessage().lines().findFirst().orElse(""));
    }
}
