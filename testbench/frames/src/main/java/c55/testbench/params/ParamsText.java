package c55.testbench.params;

import c55.driver.params.ParamsParser;
import c55.io.Json;
import c55.io.Numbers;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsHeader;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StructView;
import c55.regmap.uapi.Zones;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Writes a C55P payload as text. The YAML and the JSON both build back to the same bytes. */
public final class ParamsText {
    private ParamsText() {}

    public static String yaml(byte[] payload) {
        StringBuilder text = new StringBuilder("version: " + new ParamsHeader(Span.of(payload)).version() + "\n");
        List<ParamsBlock> blocks = ParamsParser.parse(Span.of(payload));
        text.append(blocks.isEmpty() ? "blocks: []\n" : "blocks:\n");
        for (ParamsBlock block : blocks) {
            text.append("  - type: ")
                    .append(block.type())
                    .append("\n    flags: ")
                    .append(flags(block))
                    .append('\n');
            values(block).forEach((key, values) -> text.append("    ")
                    .append(key)
                    .append(": ")
                    .append(yamlValue(key, values))
                    .append('\n'));
        }
        return text.toString();
    }

    public static void json(byte[] payload, Writer out) {
        Json.object(out, json -> {
            json.writeNumberField("version", new ParamsHeader(Span.of(payload)).version());
            json.writeArrayFieldStart("blocks");
            for (ParamsBlock block : ParamsParser.parse(Span.of(payload))) {
                json.writeStartObject();
                json.writeStringField("type", block.type().name());
                json.writeStringField("flags", flags(block));
                for (Map.Entry<String, List<String>> entry : values(block).entrySet()) {
                    json.writeFieldName(entry.getKey());
                    jsonValue(json, entry.getKey(), entry.getValue());
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static Map<String, List<String>> values(ParamsBlock block) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        if (block.isHeaderOnly()) {
            return values;
        }
        StructView view = block.view();
        for (Member member : view.struct().scalars()) {
            values.put(
                    member.name(),
                    IntStream.range(0, member.length())
                            .mapToObj(index -> MemberText.format(member, view.get(member, index)))
                            .toList());
        }
        List<String> padding = IntStream.of(MemberText.paddingOffsets(view.struct()))
                .mapToObj(offset -> Integer.toString(block.bytes().get(offset, 1)))
                .toList();
        if (padding.stream().anyMatch(value -> !value.equals("0"))) {
            values.put("padding", padding);
        }
        return values;
    }

    private static String flags(ParamsBlock block) {
        return switch (block.flags()) {
            case 0 -> "none";
            case ParamsBlock.ENABLE -> "enable";
            case ParamsBlock.DISABLE -> "disable";
            default -> Numbers.hex(block.flags(), 4);
        };
    }

    private static String yamlValue(String key, List<String> values) {
        if (!key.equals("padding")
                && values.size() != 3
                && values.stream().distinct().count() == 1) {
            return values.get(0);
        }
        int perLine = values.size() == Zones.MAX ? Zones.MAX_ACROSS : values.size() == 9 ? 3 : 8;
        StringJoiner lines = values.size() <= perLine
                ? new StringJoiner("", "[", "]")
                : new StringJoiner(",\n      ", "[\n      ", "]");
        for (int first = 0; first < values.size(); first += perLine) {
            lines.add(String.join(", ", values.subList(first, Math.min(values.size(), first + perLine))));
        }
        return lines.toString();
    }

    private static void jsonValue(JsonGenerator json, String key, List<String> values) throws IOException {
        boolean array = values.size() > 1 || key.equals("padding");
        if (array) {
            json.writeStartArray();
        }
        for (String value : values) {
            if (Character.isLetter(value.charAt(0))) {
                json.writeString(value);
            } else {
                json.writeNumber(value.startsWith("0x") ? Long.decode(value).toString() : value);
            }
        }
        if (array) {
            json.writeEndArray();
        }
    }
}
