package c55.regmap.generator;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** One generated source file, and the spelling of names and literals in it. */
final class JavaFile {
    private final String path;
    private final StringBuilder text = new StringBuilder();

    JavaFile(String packageName, String className, String doc) {
        path = packageName.replace('.', '/') + "/" + className + ".java";
        line("package %s;\n\nimport java.util.List;\n", packageName);
        line("/** %s. */", doc);
        line("@javax.annotation.processing.Generated(\"c55.regmap.generator\")");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    void line(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** Leaves an unchanged file alone, so that Maven does not recompile the modules above. */
    void writeUnder(Path root) throws IOException {
        Path file = root.resolve(path);
        if (!Files.exists(file) || !Files.readString(file).contentEquals(text)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
    }

    static String constant(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    static String member(String name) {
        return Pattern.compile("_(\\d*)(.)").matcher(name).replaceAll(m -> m.group(1) + constant(m.group(2)));
    }

    static String type(String name) {
        return member("_" + name);
    }

    static String hex(JsonNode number) {
        return "0x" + Long.toHexString(number.asLong());
    }

    static String quoted(JsonNode text) {
        return '"' + text.asText("").replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** An expression for the {@code Values} that a mapping of names to numbers describes. */
    static String values(String prefix, JsonNode mapping) {
        StringJoiner names = new StringJoiner(", ");
        StringJoiner numbers = new StringJoiner(", ");
        for (Map.Entry<String, JsonNode> value : mapping.properties()) {
            names.add('"' + value.getKey() + '"');
            numbers.add(hex(value.getValue()));
        }
        return "new c55.regmap.Values(\"" + prefix + "\", List.of(" + names + "), List.of(" + numbers + "))";
    }
}
