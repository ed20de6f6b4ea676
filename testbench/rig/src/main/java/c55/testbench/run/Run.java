package c55.testbench.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.Node;
import c55.driver.v4l2.Quirk;
import c55.testbench.Rig;
import c55.testbench.auto.ParamsSchedule;
import c55.testbench.check.Finding;
import c55.testbench.findings.FindingsText;
import c55.testbench.input.FrameFile;
import c55.testbench.input.Levels;
import c55.testbench.report.HtmlReport;
import c55.testbench.scenario.Scenario;
import c55.vectors.files.InputException;
import c55.vectors.files.Json;
import c55.vectors.files.LineReader;
import c55.vectors.files.PendingFile;
import c55.vectors.wave.VcdWriter;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Carries out {@code c55 run}: builds the rig with its listeners, streams, and commits the output folder. */
public final class Run {
    /** The last thing that progress hears, before the summary is printed. */
    public static final long DONE = Long.MAX_VALUE;

    private static final String TRACE = "trace.txt";

    private final RunOptions options;
    private final PrintWriter out;
    private final Consumer<String> notes;
    private final TimingSummary timing;
    private final AlarmLog alarms = new AlarmLog();
    private final @Nullable HtmlReport page;
    private List<Finding> findings = List.of();

    /** {@code out} takes what a scenario prints. */
    public Run(RunOptions options, PrintWriter out, Consumer<String> notes) {
        this.options = options;
        this.out = out;
        this.notes = notes;
        timing = new TimingSummary(options.profile());
        page = options.reportSubject() == null
                ? null
                : new HtmlReport("run", options.reportSubject(), options.profile());
    }

    /** Prints the summary as text or JSON. Returns whether the run was free of alarms and errors. */
    public boolean execute(PrintWriter summary, boolean json, LongConsumer progress) {
        Scenario scenario = options.scenario() == null ? null : Scenario.read(options.scenario());
        try (OutputFolder folder = new OutputFolder(options.out());
                PendingFile waveFile = options.vcd() == null ? null : new PendingFile(options.vcd());
                RunVector vector = options.vector() == null ? null : new RunVector(options, options.vector());
                BufferRecorder recorder = new BufferRecorder(folder, options.detail(), progress)) {
            VcdWriter wave = waveFile == null
                    ? null
                    : new VcdWriter(
                            new BufferedWriter(new OutputStreamWriter(waveFile.stream(), US_ASCII)), options.profile());
            Path traceFile = recorder.list(TRACE);
            Path pageFile = page == null ? null : recorder.list(HtmlReport.FILE);
            try (Writer trace = Files.newBufferedWriter(traceFile)) {
                Rig rig = rig(trace, wave);
                if (vector != null) {
                    vector.watch(rig.board());
                }
                findings = stream(rig, scenario, recorder);
            }
            if (vector != null) {
                vector.save(traceFile);
            }
            if (page != null && pageFile != null) {
                recorder.showPictures(page);
                try (LineReader lines = new LineReader(traceFile, TRACE);
                        OutputStream file = Files.newOutputStream(pageFile)) {
                    page.write(file, this::describe, findings, lines);
                }
            }
            recorder.finish(this::describe);
            if (wave != null && !wave.finish()) {
                throw InputException.writing(String.valueOf(options.vcd()), new IOException("a write failed"));
            }
            if (waveFile != null) {
                waveFile.commit();
            }
            folder.commit();
            progress.accept(DONE);
            report(summary, json, recorder);
        } catch (IOException failure) {
            throw InputException.writing(options.out(), failure);
        } catch (UncheckedIOException failure) {
            throw InputException.writing(options.out(), requireNonNull(failure.getCause()));
        }
        return !alarms.hasAlarms() && !FindingsText.hasErrors(findings);
    }

    private List<Finding> stream(Rig rig, @Nullable Scenario scenario, BufferRecorder recorder) {
        try (rig) {
            Levels levels =
                    options.source() instanceof FrameFile file ? file.levels().orElse(null) : null;
            Session session =
                    new Session(rig, recorder, () -> new ParamsSchedule(options.params(), options.auto(), levels));
            if (scenario == null) {
                DirectCapture.run(session, options.outputs(), options.frames());
            } else {
                scenario.run(session, options.strict(), options.frames(), out, notes);
            }
        }
        return rig.findings();
    }

    private Rig rig(Writer trace, @Nullable VcdWriter wave) {
        Rig.Builder builder = Rig.builder()
                .source(options.source())
                .input(options.path())
                .quirks(options.quirks())
                .trace(trace)
                .timingOnly(options.detail() == BufferRecorder.Detail.NOTHING)
                .board(board -> {
                    board.profile(options.profile())
                            .onWires(timing)
                            .onChip(timing)
                            .onChip(alarms);
                    board.threads(options.threads());
                    if (page != null) {
                        page.watch(
                                board,
                                options.scenario() == null
                                        ? OptionalLong.of(options.frames() - 1)
                                        : OptionalLong.empty());
                    }
                    options.noiseSeed().ifPresent(board::undefinedBits);
                    if (wave != null) {
                        board.onWires(wave).onChip(wave);
                    }
                });
        options.checks().forEach(builder::check);
        if (page != null) {
            page.checks().forEach(builder::check);
        }
        options.silenced().forEach(builder::silence);
        Rig rig = (options.scenario() == null ? builder : builder.asProbed()).build();
        options.faults().forEach((fault, frames) -> frames.forEach(frame -> rig.inject(fault, frame)));
        options.fields().forEach((element, value) -> rig.set(element.field(), element.index(), value));
        return rig;
    }

    private void describe(JsonGenerator json) throws IOException {
        json.writeStringField("soc", options.profile().name());
        String[] quirks =
                options.quirks().stream().sorted().map(Quirk::toString).toArray(String[]::new);
        json.writeFieldName("quirks");
        json.writeArray(quirks, 0, quirks.length);
        timing.write(json);
        alarms.write(json);
        FindingsText.write(json, findings);
    }

    private void report(PrintWriter summary, boolean json, BufferRecorder recorder) {
        if (json) {
            Json.object(summary, fields -> {
                fields.writeNumberField("version", BufferRecorder.VERSION);
                fields.writeStringField("out", options.out().toString());
                fields.writeObjectFieldStart("buffers");
                for (Map.Entry<Node, Long> count : recorder.counts().entrySet()) {
                    fields.writeNumberField(count.getKey().toString(), count.getValue());
                }
                fields.writeEndObject();
                describe(fields);
            });
            return;
        }
        recorder.counts().forEach((node, count) -> {
            String last = recorder.lastFiles().get(node);
            summary.printf(
                    Locale.ROOT,
                    "%-15s%d buffer%s%s\n",
                    node,
                    count,
                    count == 1 ? "" : "s",
                    last == null ? "" : ", ending with " + options.out().resolve(last));
        });
        timing.print(summary);
        alarms.print(summary);
        if (page != null) {
            summary.print("report         " + options.out().resolve(HtmlReport.FILE) + "\n");
        }
        summary.print("checker        " + FindingsText.totals(findings) + "\n");
        FindingsText.print(summary, options.out().resolve(TRACE), findings);
    }
}
