package c55.session.capture;

import c55.driver.graph.Node;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Dequeued;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.Pipe;
import c55.regmap.uapi.Span;
import c55.report.HtmlReport;
import c55.session.OutputFolder;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;

/** Saves dequeued buffers and their previews, and lists each in {@code run.json} as it goes, so memory stays flat. */
public final class BufferRecorder implements AutoCloseable {

    /** What to write for each buffer, beyond its entry in the list. */
    public enum Detail {
        NOTHING,
        BYTES,
        PREVIEWS
    }

    private record Saved(String name, VideoFormat format) {}

    private final OutputFolder folder;
    private final Detail detail;

    private final Map<Node, Long> counts = new EnumMap<>(Node.class);
    private final Map<Node, String> lastFiles = new EnumMap<>(Node.class);
    private final Map<Pipe, Saved> lastPictures = new EnumMap<>(Pipe.class);
    private final BackgroundWriter background = new BackgroundWriter();
    private final LongConsumer progress;
    private int stream = -1;
    private long firstFrame;
    private long nextFrame;

    /** {@code progress} hears how many frames there have been. */
    public BufferRecorder(OutputFolder folder, Detail detail, LongConsumer progress) {
        this.progress = progress;
        this.folder = folder;
        this.detail = detail;
    }

    /** The driver numbers each stream from 0. Files carry on from the last stream's numbers instead. */
    public void newStream() {
        stream++;
        firstFrame = nextFrame;
    }

    OutputFolder folder() {
        return folder;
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
        progress.accept(nextFrame);
        VideoFormat format = result.buffer().format();
        try {
            folder.manifest().buffer(json -> {
                json.writeStringField("node", node.toString());
                json.writeNumberField("frame", frame);
                json.writeNumberField("sequence", result.sequence());
                if (detail != Detail.NOTHING) {
                    writeFiles(
                            json,
                            node,
                            result.buffer(),
                            frame < 0 ? node + "-none-" + stream : String.format(Locale.ROOT, "%s-%06d", node, frame));
                }
                json.writeNumberField("stream", stream);
                describe(json, format);
                json.writeNumberField("timestamp_ns", result.timestampNanos());
                json.writeFieldName("flags");
                json.writeArray(new String[] {result.error() ? "error" : "done"}, 0, 1);
            });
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
        try {
            BufferFiles.write(BufferFiles.planes(buffer), folder.list(name), append);
        } catch (IOException failure) {
            throw InputException.writing(folder.path().resolve(name), failure);
        }
    }

    /** Gives a report each pipe's last buffer. */
    public void showPictures(HtmlReport report) throws IOException {
        for (Map.Entry<Pipe, Saved> last : lastPictures.entrySet()) {
            Saved saved = last.getValue();
            Path file = folder.stage(saved.name());
            // A scenario may have saved something else under the name.
            if (Files.size(file) == BufferFiles.sizeBytes(saved.format())) {
                report.show(last.getKey(), saved.name(), saved.format(), BufferFiles.read(saved.format(), file)::get);
            }
        }
    }

    /** Waits until every file is whole. */
    public void finish() throws IOException {
        background.drain();
    }

    @Override
    public void close() throws IOException {
        background.close();
    }

    private void writeFiles(JsonGenerator json, Node node, Buffer buffer, String stem) throws IOException {
        VideoFormat format = buffer.format();
        Path bytes = folder.stage(stem + ".bin");
        Path preview = detail == Detail.PREVIEWS && node.isPicture() ? folder.stage(stem + ".png") : null;
        List<Span> planes = BufferFiles.planes(buffer);
        BufferFiles.write(planes, bytes, false);
        if (preview != null) {
            writePreview(format, planes, preview);
        }
        json.writeStringField("file", stem + ".bin");
        if (preview != null) {
            json.writeStringField("preview", stem + ".png");
        }
        lastFiles.put(node, stem + (preview == null ? ".bin" : ".png"));
        if (node.isPicture()) {
            lastPictures.put(node.pipe(), new Saved(stem + ".bin", format));
        }
    }

    private void writePreview(VideoFormat format, List<Span> planes, Path file) throws IOException {
        long sizeBytes = BufferFiles.sizeBytes(format);
        if (BackgroundWriter.hasRoomFor(sizeBytes)) {
            List<Span> copies =
                    planes.stream().map(plane -> Span.of(plane.toArray())).toList();
            background.submit((int) sizeBytes, () -> BufferFiles.preview(format, copies, file));
        } else {
            BufferFiles.preview(format, planes, file);
        }
    }

    public static void describe(JsonGenerator json, VideoFormat format) throws IOException {
        json.writeStringField("format", format.pixelFormat().name());
        json.writeNumberField("width", format.size().width());
        json.writeNumberField("height", format.size().height());
        int planes = format.planeCount();
        json.writeFieldName("strides");
        json.writeArray(new int[] {format.strideBytes(), format.strideBytes()}, 0, planes);
        json.writeFieldName("plane_bytes");
        json.writeArray(new int[] {format.planeBytes(0), format.planeBytes(planes - 1)}, 0, planes);
    }
}
