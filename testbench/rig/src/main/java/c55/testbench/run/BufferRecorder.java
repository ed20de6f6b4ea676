package c55.testbench.run;

import c55.driver.graph.Node;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Dequeued;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.uapi.Span;
import c55.testbench.frames.PictureDecoder;
import c55.vectors.files.InputException;
import c55.vectors.files.Json;
import c55.vectors.files.Png;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Saves dequeued buffers and their previews, and lists each in {@code run.json} as it goes, so memory stays flat. */
public final class BufferRecorder implements AutoCloseable {
    public static final int VERSION = 1;

    /** What to write for each buffer, beyond its entry in the list. */
    public enum Detail {
        NOTHING,
        BYTES,
        PREVIEWS
    }

    private final OutputFolder folder;
    private final Detail detail;
    private final Writer manifest;
    private final JsonGenerator json;
    private final Set<String> otherFiles = new LinkedHashSet<>();
    private final Map<Node, Long> counts = new EnumMap<>(Node.class);
    private final Map<Node, String> lastFiles = new EnumMap<>(Node.class);
    private final byte[] chunk = new byte[1 << 16];
    private int stream = -1;
    private long firstFrame;
    private long nextFrame;

    public BufferRecorder(OutputFolder folder, Detail detail) throws IOException {
        this.folder = folder;
        this.detail = detail;
        manifest = folder.createText(OutputFolder.MANIFEST);
        json = Json.open(manifest);
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        json.writeStringField("tool", "c55");
        json.writeArrayFieldStart("buffers");
    }

    /** The driver numbers each stream from 0. Files carry on from the last stream's numbers instead. */
    public void newStream() {
        stream++;
        firstFrame = nextFrame;
    }

    /** How many buffers each node has given. */
    public Map<Node, Long> counts() {
        return Collections.unmodifiableMap(counts);
    }

    /** The newest preview of each node, or its newest buffer if it has none. */
    public Map<Node, String> lastFiles() {
        return Collections.unmodifiableMap(lastFiles);
    }

    public void save(Node node, Dequeued result) {
        long frame = result.frame() < 0 ? -1 : firstFrame + result.frame();
        nextFrame = Math.max(nextFrame, frame + 1);
        counts.merge(node, 1L, Long::sum);
        VideoFormat format = result.buffer().format();
        try {
            json.writeStartObject();
            json.writeStringField("node", node.toString());
            json.writeNumberField("frame", frame);
            json.writeNumberField("sequence", result.sequence());
            if (detail != Detail.NOTHING) {
                writeFiles(
                        node,
                        result.buffer(),
                        frame < 0 ? node + "-none-" + stream : String.format(Locale.ROOT, "%s-%06d", node, frame));
            }
            json.writeNumberField("stream", stream);
            describe(format);
            json.writeNumberField("timestamp_ns", result.timestampNanos());
            json.writeFieldName("flags");
            json.writeArray(new String[] {result.error() ? "error" : "done"}, 0, 1);
            json.writeEndObject();
        } catch (IOException failure) {
            throw InputException.writing(folder.path(), failure);
        }
    }

    /** Saves a buffer under a name that a scenario chose, after any that this capture has already put there. */
    public void saveAs(String name, Buffer buffer, boolean append) {
        if (detail == Detail.NOTHING) {
            return;
        }
        if (name.matches("run\\.json|trace\\.txt|report\\.html|(fr|ds|stats)-\\d{6}\\.png")) {
            throw new InputException("'" + name + "' is the name of one of the run's own files; choose another");
        }
        try (OutputStream out = append
                ? Files.newOutputStream(list(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                : Files.newOutputStream(list(name))) {
            copy(buffer, out);
        } catch (IOException failure) {
            throw InputException.writing(folder.path().resolve(name), failure);
        }
    }

    /** Lists a file that is not a buffer as one of this run's, and returns where to write it. */
    public Path list(String name) {
        otherFiles.add(name);
        return folder.stage(name);
    }

    /** Ends the list, and adds the summary's fields after it. */
    public void finish(Json.Body summary) throws IOException {
        json.writeEndArray();
        summary.write(json);
        json.writeFieldName("files");
        json.writeArray(otherFiles.toArray(String[]::new), 0, otherFiles.size());
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    @Override
    public void close() throws IOException {
        try (manifest) {
            json.close();
        }
    }

    private void writeFiles(Node node, Buffer buffer, String stem) throws IOException {
        try (OutputStream out = folder.create(stem + ".bin")) {
            copy(buffer, out);
        }
        json.writeStringField("file", stem + ".bin");
        lastFiles.put(node, stem + ".bin");
        if (detail == Detail.PREVIEWS && node.isPicture()) {
            try (OutputStream out = folder.create(stem + ".png")) {
                Png.write(out, buffer.format().size(), new PictureDecoder(buffer.format(), buffer::plane)::row);
            }
            json.writeStringField("preview", stem + ".png");
            lastFiles.put(node, stem + ".png");
        }
    }

    private void describe(VideoFormat format) throws IOException {
        json.writeStringField("format", format.pixelFormat().name());
        json.writeNumberField("width", format.size().width());
        json.writeNumberField("height", format.size().height());
        int planes = format.planeCount();
        json.writeFieldName("strides");
        json.writeArray(new int[] {format.strideBytes(), format.strideBytes()}, 0, planes);
        json.writeFieldName("plane_bytes");
        json.writeArray(new int[] {format.planeBytes(0), format.planeBytes(planes - 1)}, 0, planes);
    }

    private void copy(Buffer buffer, OutputStream out) throws IOException {
        for (int index = 0; index < buffer.format().planeCount(); index++) {
            Span plane = buffer.plane(index);
            for (int offset = 0; offset < plane.length(); offset += chunk.length) {
                int count = Math.min(chunk.length, plane.length() - offset);
                plane.read(offset, chunk, count);
                out.write(chunk, 0, count);
            }
        }
    }
}
