package c55.session.run;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.Node;
import c55.driver.v4l2.Quirk;
import c55.io.Json;
import c55.io.PendingFile;
import c55.model.Board;
import c55.model.BoardState;
import c55.model.soc.Scene;
import c55.model.soc.SocProfile;
import c55.regmap.Size;
import c55.report.HtmlReport;
import c55.session.OutputFolder;
import c55.session.Recording;
import c55.session.RunJson;
import c55.session.Session;
import c55.session.capture.BufferRecorder;
import c55.session.capture.Jobs;
import c55.testbench.auto.ParamsSchedule;
import c55.testbench.findings.FindingsText;
import c55.testbench.host.Machine;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;

/** Carries out {@code c55 run}: puts the driver on a session's board, streams, and commits the output folder. */
public final class Run {
    /** The last thing that progress hears, before the summary is printed. */
    public static final long DONE = Long.MAX_VALUE;

    private final RunOptions options;
    private final RunOptions.Output output;

    public Run(RunOptions options) {
        this.options = options;
        output = options.output();
    }

    /** Prints the summary as text or JSON. Returns whether the run was free of alarms and errors. */
    public boolean execute(PrintWriter summary, boolean json, LongConsumer progress) {
        Session session = new Session("run", options.workload().subject(), options.session());
        BufferRecorder.Detail detail = options.board().timingOnly()
                ? BufferRecorder.Detail.NOTHING
                : output.previews() ? BufferRecorder.Detail.PREVIEWS : BufferRecorder.Detail.BYTES;
        try (OutputFolder folder = new OutputFolder(output.folder(), output.guard());
                PendingFile waveFile = output.vcd() == null ? null : new PendingFile(output.vcd());
                RunVector vector = output.vector() == null ? null : new RunVector(options, output.vector());
                BufferRecorder recorder = new BufferRecorder(folder, detail, progress);
                Recording recording = session.record(
                        options.board(),
                        folder,
                        waveFile == null
                                ? null
                                : new BufferedWriter(new OutputStreamWriter(waveFile.stream(), US_ASCII)),
                        options.workload().lastFrame())) {
            if (vector != null) {
                vector.watch(recording.board());
            }
            recording.page().ifPresent(HtmlReport::expectBuffers);
            stream(recording.board(), recorder);
            if (recording.page().isPresent()) {
                recorder.showPictures(recording.page().get());
            }
            recording.finish(this::describe);
            if (vector != null) {
                vector.save(folder.stage(Recording.TRACE));
            }
            recorder.finish();
            if (waveFile != null) {
                waveFile.commit();
            }
            recording.commit();
            progress.accept(DONE);
            report(summary, json, recorder, recording);
            return recording.isClean();
        } catch (IOException failure) {
            throw InputException.writing(output.folder(), failure);
        } catch (UncheckedIOException failure) {
            throw InputException.writing(output.folder(), requireNonNull(failure.getCause()));
        }
    }

    private void stream(Board board, BufferRecorder recorder) {
        RunOptions.Software software = options.software();
        Size size = board.source().mode().size();
        options.workload()
                .lastFrame()
                .ifPresent(last -> BoardState.expectPixels((last + 1) * size.width() * size.height()));
        // One more frame passes while the driver stops. Its pixels matter only to a frame log, or if a frame is lost.
        if (!software.auto()
                && options.board().scene().equals(Scene.STILL)
                && options.board().faults().isEmpty()
                && software.quirks().equals(Quirk.DOCUMENTED)
                && SocProfile.BUILT_IN.contains(board.profile())) {
            options.workload().lastFrame().ifPresent(board.state()::stopAfter);
        }
        Machine machine = new Machine(board, software.quirks());
        software.fields()
                .forEach((element, value) -> machine.driver().override(element.field(), element.index(), value));

        options.workload()
                .script()
                .accept(new Jobs(
                        machine,
                        recorder,
                        () -> software.auto()
                                ? new ParamsSchedule(software.params(), machine)
                                : new ParamsSchedule(software.params())));
    }

    private void describe(JsonGenerator json) throws IOException {
        json.writeStringField("soc", options.session().profile().name());
        String[] quirks = options.software().quirks().stream()
                .sorted()
                .map(Quirk::toString)
                .toArray(String[]::new);
        json.writeFieldName("quirks");
        json.writeArray(quirks, 0, quirks.length);
    }

    private void report(PrintWriter summary, boolean json, BufferRecorder recorder, Recording recording) {
        if (json) {
            Json.object(summary, fields -> {
                fields.writeNumberField("version", RunJson.VERSION);
                fields.writeStringField("out", output.folder().toString());
                fields.writeObjectFieldStart("buffers");
                for (Map.Entry<Node, Long> count : recorder.counts().entrySet()) {
                    fields.writeNumberField(count.getKey().toString(), count.getValue());
                }
                fields.writeEndObject();
                recording.describe(fields);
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
                    last == null ? "" : ", ending with " + output.folder().resolve(last));
        });
        recording.printTiming(summary);
        recording.printAlarms(summary);
        if (recording.page().isPresent()) {
            summary.print("report         " + output.folder().resolve(HtmlReport.FILE) + "\n");
        }
        summary.print("checker        " + FindingsText.totals(recording.findings()) + "\n");
        recording.printFindings(summary);
    }
}
