package c55.vectors.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads YAML as people save and paste it, within limits. */
final class YamlReader {
    private static final int MAX_DEPTH = 16;
    private static final List<Integer> TAB_WIDTHS = List.of(4, 2, 8);

    /** A shell's prompt, bare or with the command that printed the file. */
    private static final Pattern PROMPT = Pattern.compile("(?m)^(?:\\$|\\w++@[^\\s$#]*+[$#])(?: ++cat ++\\S++)? *+$");

    private YamlReader() {}

    /** YAML forbids tabs, but editors write them. They are read at each usual width, and those that make sense must agree. */
    static Yaml parse(String source, Object file) {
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
        if (malformed.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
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
