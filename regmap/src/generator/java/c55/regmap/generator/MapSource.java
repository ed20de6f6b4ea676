package c55.regmap.generator;

import static c55.regmap.generator.JavaFile.constant;
import static c55.regmap.generator.JavaFile.hex;
import static c55.regmap.generator.JavaFile.member;
import static c55.regmap.generator.JavaFile.quoted;
import static c55.regmap.generator.JavaFile.type;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.StringJoiner;

/** Writes a device's class: a constant for each block, memory and window, and a class for each enum. */
final class MapSource {
    private final JsonNode map;
    private final JavaFile out;

    MapSource(JsonNode map) {
        this.map = map;
        out = new JavaFile(
                "c55.regmap", map.path("class").asText(), map.path("doc").asText());
    }

    JavaFile file() {
        out.line(
                "public final class %1$s {\n    private %1$s() {}\n",
                map.path("class").asText());
        map.path("enums").properties().forEach(e -> enumeration(e.getKey(), e.getValue()));
        StringJoiner blocks = new StringJoiner(", ");
        map.path("blocks").properties().forEach(e -> block(e.getKey(), e.getValue(), blocks));
        StringJoiner memories = new StringJoiner(", ");
        for (Map.Entry<String, JsonNode> entry : map.path("memories").properties()) {
            JsonNode memory = entry.getValue();
            out.line("    /** %s. */", memory.path("doc").asText());
            out.line(
                    "    public static final Field %s = Field.memory(\"%s\", %s, %s, %s, %s, %s);",
                    constant(entry.getKey()),
                    entry.getKey(),
                    hex(memory.path("at")),
                    memory.path("width"),
                    memory.path("length"),
                    access(memory),
                    quoted(memory.path("doc")));
            memories.add(constant(entry.getKey()));
        }
        StringJoiner windows = new StringJoiner(", ");
        for (Map.Entry<String, JsonNode> entry : map.path("windows").properties()) {
            JsonNode window = entry.getValue();
            out.line("    /** %s. */", window.path("doc").asText());
            out.line(
                    "    public static final Window %s = new Window(\"%s\", %s, %s);",
                    constant(entry.getKey()), entry.getKey(), hex(window.path("at")), hex(window.path("size")));
            windows.add(constant(entry.getKey()));
        }
        JsonNode banked = map.path("banked");
        int first = banked.path("first").asInt();
        out.line("    /** The whole description, for code that walks it. */");
        out.line(
                "    public static final RegisterMap MAP = new RegisterMap(%s, %s, new Window(\"banked\", %d, %d), %s,",
                quoted(map.path("name")),
                hex(map.path("size")),
                first,
                banked.path("last").asInt(-1) + 1 - first,
                hex(banked.path("pong_offset")));
        out.line("            List.of(%s), List.of(%s), List.of(%s));\n}", blocks, memories, windows);
        return out;
    }

    private void enumeration(String name, JsonNode values) {
        out.line("    /** The values of {@code %s}. */", name);
        out.line("    public static final class %1$s {\n        private %1$s() {}", type(name));
        for (Map.Entry<String, JsonNode> value : values.properties()) {
            out.line("        public static final int %s = %s;", constant(value.getKey()), hex(value.getValue()));
        }
        // Outside the class, so that reading the map does not load a class for each enum.
        out.line(
                "    }\n    private static final Values %s_VALUES = %s;\n",
                constant(name), JavaFile.values("", values));
    }

    private void block(String name, JsonNode block, StringJoiner instances) {
        String type = type(name) + "Block";
        out.line("    /** %s. */", block.path("doc").asText());
        out.line("    public static final class %s extends Block {", type);
        out.line(
                "        private %s(String name, int base) { super(name, \"%s\", base, %s); }",
                type, name, quoted(block.path("doc")));
        if (block.has("like")) {
            JsonNode fields =
                    map.path("blocks").path(block.path("like").asText()).path("fields");
            block.path("fields").forEach(listed -> field(listed.asText(), fields.required(listed.asText())));
        } else {
            block.path("fields").properties().forEach(e -> field(e.getKey(), e.getValue()));
        }
        out.line("    }");
        for (Map.Entry<String, JsonNode> at : block.path("at").properties()) {
            out.line(
                    "    public static final %1$s %2$s = new %1$s(\"%3$s\", %4$s);",
                    type, constant(at.getKey()), at.getKey(), hex(at.getValue()));
            instances.add(constant(at.getKey()));
        }
    }

    private void field(String name, JsonNode field) {
        String values = field.path("values").asText(field.path("flags").asText(""));
        long all = (1L << field.path("width").asInt()) - 1;
        out.line("        /** %s. */", field.path("doc").asText(name));
        out.line(
                "        public final Field %s = add(new Field(name(), \"%s\", base() + %s, %s, %s, %s, %s, %d, %d, %s, %b, %dL, %b, %s));",
                member(name),
                name,
                hex(field.path("offset")),
                field.path("lsb"),
                field.path("width"),
                access(field),
                hex(field.path("reset")),
                field.path("length").asInt(1),
                field.path("stride").asInt(0),
                values.isEmpty() ? "Values.NONE" : constant(values) + "_VALUES",
                field.has("flags"),
                field.path("max").asLong(all),
                field.has("alias"),
                quoted(field.path("doc")));
    }

    private static String access(JsonNode field) {
        return "Access."
                + (field.has("self_clearing")
                        ? "SELF_CLEARING"
                        : constant(field.path("access").asText("rw")));
    }
}
