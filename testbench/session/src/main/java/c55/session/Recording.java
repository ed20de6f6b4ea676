package c55.session;

import c55.io.Json;
import c55.io.LineReader;
import c55.model.Board;
import c55.model.soc.SocProfile;
import c55.report.HtmlReport;
import c55.testbench.Snapshots;
import c55.testbench.check.Checker;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.findings.FindingsText;
import c55.testbench.findings.SourceLines;
import c55.testbench.host.FrameLogger;
import c55.testbench.host.TimingSummary;
import c55.testbench.log.FrameLog;
import c55.testbench.log.FrameLogJson;
import c55.testbench.replay.SensorLog;
import c55.vectors.trace.TraceWriter;
import c55.vectors.wave.VcdWriter;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A session's live board, with all that listens to it. */
public final class Recording implements AutoCloseable {
    public static final String TRACE = "trace.txt";

    private final OutputFolder folder;
    private final @Nullable HtmlReport page;
    private final @Nullable VcdWriter wave;
    private final TimingSummary timing;
    private final AlarmLog alarms = new AlarmLog();
    private final Checker checker;
    private final FrameLogger frames;
    private final Writer trace;
    private final Board board;
    private final SensorLog sensor;
    private final BoardOptions options;
    private @Nullable List<Finding> named;
    private Json.Body ownMembers = json -> {};

    Recording(
            Session session,
            BoardOptions options,
            OutputFolder folder,
            @Nullable Writer waveFile,
            OptionalLong lastFrame)
            throws IOException {
        SocProfile profile = session.options.profile();
        this.folder = folder;
        page = session.page;
        checker = session.liveChecker();
        timing = new TimingSummary(profile);
        wave = waveFile == null ? null : new VcdWriter(waveFile, profile);
        Board.Builder builder = options.builder()
                .profile(profile)
                .onWires(timing)
                .onChip(timing)
                .onChip(alarms);
        Path traceFile = folder.list(TRACE);
        if (page != null) {
            folder.list(HtmlReport.FILE);
            page.watch(builder, lastFrame);
        }
        if (wave != null) {
            builder.onWires(wave).onChip(wave);
        }
        trace = Files.newBufferedWriter(traceFile);
        board = builder.onWires(checker.writingTo(new TraceWriter(trace, session.origins)))
                .build();
        options.withFaults(board);
        this.options = options;
        sensor = SensorLog.of(board);
        frames = session.frames;
        frames.watch(board);
    }

    public Board board() {
        return board;
    }

    public OutputFolder folder() {
        return folder;
    }

    public FrameLog frameLog() {
        return frames.log();
    }

    public SensorLog sensor() {
        return sensor;
    }

    public Snapshots snapshots() {
        return Snapshots.along(board, sensor, folder.stage(TRACE), trace);
    }

    /** Writes the member {@code input}, from which {@code c55 explain} makes the frames again. Paths start at the folder. */
    private void describeInput(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("input");
        json.writeArrayFieldStart("options");
        Map<String, Long> checksums = new TreeMap<>();
        for (Map.Entry<String, Object> option : options.recipe()) {
            if (option.getValue() instanceof BoardOptions.Checksum checksum) {
                checksums.put(option.getKey(), checksum.crc32());
            } else {
                json.writeString(option.getKey() + "="
                        + (option.getValue() instanceof Path file
                                ? folder.path().toRealPath().relativize(file)
                                : option.getValue()));
            }
        }
        json.writeEndArray();
        if (!checksums.isEmpty()) {
            json.writeObjectFieldStart("crc32");
            for (Map.Entry<String, Long> checksum : checksums.entrySet()) {
                json.writeNumberField(checksum.getKey(), checksum.getValue());
            }
            json.writeEndObject();
        }
        json.writeNumberField("clock_hz", board.profile().clockHz());
        sensor.write(json);
        json.writeEndObject();
    }

    public Optional<HtmlReport> page() {
        return Optional.ofNullable(page);
    }

    /** Ends the trace and the waveform, and writes the report. {@code own} writes the command's own members. */
    public void finish(Json.Body own) throws IOException {
        ownMembers = own;
        checker.finish();
        close();
        try (LineReader lines = new LineReader(folder.stage(TRACE), TRACE)) {
            named = SourceLines.name(checker.findings(), lines);
        }
        if (wave != null && !wave.finish()) {
            throw new IOException("a write to the waveform failed");
        }
        if (page != null) {
            if (frames.wasSteered()) {
                page.showThumbnails(frames.thumbnails());
            }
            try (LineReader lines = new LineReader(folder.stage(TRACE), TRACE);
                    OutputStream file = folder.create(HtmlReport.FILE)) {
                page.write(file, this::describe, findings(), lines);
            }
        }
    }

    /** Puts the folder's files in place, once it has been finished. */
    public void commit() throws IOException {
        folder.commit(json -> {
            describe(json);
            describeInput(json);
        });
    }

    public List<Rule> rules() {
        return checker.rules();
    }

    public List<Finding> findings() {
        return named == null ? checker.findings() : named;
    }

    /** Whether there was neither an alarm nor an error. */
    public boolean isClean() {
        return !alarms.hasAlarms() && !FindingsText.hasErrors(findings());
    }

    /** Writes the command's own members, and those for the timing, the frame log, the alarms and the findings. */
    public void describe(JsonGenerator json) throws IOException {
        ownMembers.write(json);
        timing.write(json);
        if (frames.wasSteered()) {
            FrameLogJson.write(frames.log(), json);
        }
        alarms.write(json);
        FindingsText.write(json, findings());
    }

    public void printTiming(PrintWriter out) {
        timing.print(out);
    }

    public void printAlarms(PrintWriter out) {
        alarms.print(out);
    }

    public void printFindings(PrintWriter out) {
        FindingsText.print(out, folder.path().resolve(TRACE), findings());
    }

    @Override
    public void close() throws IOException {
        try (trace) {
            board.close();
        }
    }
}
