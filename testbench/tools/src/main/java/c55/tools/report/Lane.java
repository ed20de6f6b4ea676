package c55.tools.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** One row of the timeline: spans, each with a start, an end, a trace line and a label. */
final class Lane {
    private static final int FIELDS = 4;

    private final Map<String, Integer> labels = new LinkedHashMap<>();
    private long[] spans = new long[16 * FIELDS];
    private int length;
    private boolean open;

    boolean isOpen() {
        return open;
    }

    /** Where the last span ends; far in the past if there is none. */
    long end() {
        return length == 0 ? Integer.MIN_VALUE : spans[length - 3];
    }

    void add(long start, long end, long line, String label) {
        if (length == spans.length) {
            spans = Arrays.copyOf(spans, 2 * length);
        }
        length += FIELDS;
        spans[length - 4] = start;
        spans[length - 3] = Math.max(start, end);
        spans[length - 2] = line;
        label(label);
    }

    void begin(long start, long line, String label) {
        close(start);
        add(start, start, line, label);
        open = true;
    }

    /** Of the last span. */
    void label(String label) {
        spans[length - 1] = labels.computeIfAbsent(label, unused -> labels.size());
    }

    void extend(long end) {
        spans[length - 3] = Math.max(end(), end);
    }

    void close(long end) {
        if (open) {
            extend(end);
            open = false;
        }
    }

    void write(JsonGenerator json, String kind, String name) throws IOException {
        if (length > 0) {
            json.writeStartObject();
            json.writeStringField("kind", kind);
            json.writeStringField("name", name);
            json.writeFieldName("labels");
            json.writeArray(labels.keySet().toArray(String[]::new), 0, labels.size());
            json.writeFieldName("spans");
            json.writeArray(spans, 0, length);
            json.writeEndObject();
        }
    }
}
