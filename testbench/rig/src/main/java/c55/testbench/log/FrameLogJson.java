package c55.testbench.log;

import static org.apiguardian.api.API.Status.INTERNAL;

import c55.io.Names;
import c55.regmap.uapi.BlockType;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/** A frame log as the {@code frames} member of {@code run.json}. */
@API(status = INTERNAL)
public final class FrameLogJson {
    private static final String MEMBER = "frames";
    private static final MathContext DIGITS = new MathContext(5);

    private FrameLogJson() {}

    public static void write(FrameLog log, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(MEMBER);
        for (FrameRecord frame : log.frames()) {
            json.writeStartObject();
            json.writeNumberField("frame", frame.frame());
            for (Map.Entry<Measure, Double> value : frame.values().entrySet()) {
                // JDKs differ in how they print a double.
                json.writeFieldName(value.getKey().toString());
                json.writeNumber(new BigDecimal(value.getValue())
                        .round(DIGITS)
                        .stripTrailingZeros()
                        .toPlainString());
            }
            json.writeFieldName("blocks");
            json.writeArray(
                    frame.blocks().stream().map(BlockType::toString).toArray(String[]::new),
                    0,
                    frame.blocks().size());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static FrameLog read(Path file) {
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_ARRAY && name.equals(MEMBER)) {
                    List<FrameRecord> frames = new ArrayList<>();
                    while (json.nextToken() == JsonToken.START_OBJECT) {
                        frames.add(frame(json));
                    }
                    return new FrameLog(frames);
                }
                json.skipChildren();
            }
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
        throw new InputException(file
                + ": has no frame log; a run keeps one if it has a scene, or if something sets the sensor's controls");
    }

    private static FrameRecord frame(JsonParser json) throws IOException {
        long frame = 0;
        Map<Measure, Double> values = new EnumMap<>(Measure.class);
        List<BlockType> blocks = new ArrayList<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            Optional<Measure> measure = Names.find(name, List.of(Measure.values()), Measure::toString);
            if (measure.isPresent()) {
                values.put(measure.get(), json.getDoubleValue());
            } else if (name.equals("frame")) {
                frame = json.getLongValue();
            } else if (name.equals("blocks")) {
                while (json.nextToken() == JsonToken.VALUE_STRING) {
                    blocks.add(Names.require(json.getText(), BlockType.ALL, "block"));
                }
            }
            json.skipChildren();
        }
        return new FrameRecord(frame, values, blocks);
    }
}
