package c55.regmap.generator;

import static c55.regmap.generator.JavaFile.constant;
import static c55.regmap.generator.JavaFile.hex;
import static c55.regmap.generator.JavaFile.member;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Lays the uAPI structs out as a C compiler does, and writes a view class for each. */
final class StructSource {
    private record Shape(String javaType, int sizeBytes, int alignBytes) {
        boolean scalar() {
            return javaType.equals("int");
        }
    }

    private final JsonNode description;
    private final Map<String, Shape> shapes = new HashMap<>(
            Map.of("u8", new Shape("int", 1, 1), "u16", new Shape("int", 2, 2), "u32", new Shape("int", 4, 4)));

    StructSource(JsonNode description) {
        this.description = description;
    }

    List<JavaFile> files() {
        return description.path("structs").properties().stream()
                .map(e -> struct(e.getKey(), e.getValue()))
                .toList();
    }

    private JavaFile struct(String name, JsonNode struct) {
        String type = struct.path("class").asText();
        JavaFile out = new JavaFile("c55.regmap.uapi", type, "A zero-copy view of {@code struct " + name + "}");
        out.line("public final class %s extends StructView {", type);
        StringJoiner members = new StringJoiner(", ");
        int offset = 0;
        int align = struct.path("align").asInt(1);
        for (Map.Entry<String, JsonNode> entry : struct.path("members").properties()) {
            JsonNode member = entry.getValue();
            Shape shape = requireNonNull(shapes.get(member.path("type").asText()), entry.getKey());
            offset = roundUp(offset, shape.alignBytes());
            align = Math.max(align, shape.alignBytes());
            declare(out, entry.getKey(), member, shape, offset);
            accessors(out, type, entry.getKey(), member.has("length"), shape);
            members.add(constant(entry.getKey()));
            offset += shape.sizeBytes() * member.path("length").asInt(1);
        }
        int size = roundUp(offset, align);
        shapes.put(name, new Shape(type, size, align));
        out.line("    public static final int BYTES = %d;", size);
        out.line("    public static final Struct STRUCT = new Struct(\"%s\", BYTES, List.of(%s));", name, members);
        out.line("    /** Views the struct that starts at the first of these bytes. */");
        out.line("    public %s(Span bytes) { super(STRUCT, bytes); }\n}", type);
        return out;
    }

    private void declare(JavaFile out, String name, JsonNode member, Shape shape, int offset) {
        JsonNode named = description.path("enums").path(member.path("values").asText(""));
        StringJoiner allowed = new StringJoiner(", ");
        (member.has("values") ? named.path("values") : member.path("allowed")).forEach(v -> allowed.add(hex(v)));
        out.line(
                "    public static final Member %s = new Member(\"%s\", %d, %d, %d, %s, %d, %d, %s, List.of(%s), %dL, %s, new Member.Note(\"%s\", \"%s\", \"%s\"));",
                constant(name),
                name,
                offset,
                shape.sizeBytes(),
                member.path("length").asInt(1),
                shape.scalar() ? "null" : shape.javaType() + ".STRUCT",
                member.path("q").asInt(0),
                member.path("sign").asInt(0),
                JavaFile.values(named.path("prefix").asText(""), named.path("values")),
                allowed,
                member.path("max").asLong(0xffffffffL),
                hex(member.path("undefined")),
                member.path("doc").asText(""),
                member.path("unit").asText(""),
                member.path("field").asText(""));
    }

    private static void accessors(JavaFile out, String owner, String name, boolean array, Shape shape) {
        String parameter = array ? "int index" : "";
        String at = constant(name) + (array ? ", index" : ", 0");
        if (shape.scalar()) {
            out.line("    public int %s(%s) { return get(%s); }", member(name), parameter, at);
            out.line(
                    "    public %s %s(%sint value) { set(%s, value); return this; }",
                    owner, member(name), array ? "int index, " : "", at);
        } else {
            out.line(
                    "    public %1$s %2$s(%3$s) { return new %1$s(element(%4$s)); }",
                    shape.javaType(), member(name), parameter, at);
        }
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }
}
