package c55.testbench.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.model.Board;
import c55.regmap.uapi.Span;
import c55.testbench.check.Check;
import c55.testbench.check.Checker;
import c55.testbench.check.Finding;
import c55.testbench.findings.FindingsText;
import c55.testbench.report.HtmlReport;
import c55.testbench.rules.Checks;
import c55.testbench.run.AlarmLog;
import c55.testbench.run.OutputFolder;
import c55.testbench.run.TimingSummary;
import c55.vectors.files.InputException;
import c55.vectors.files.Json;
import c55.vectors.files.LineReader;
import c55.vectors.trace.LiveEvents;
import c55.vectors.trace.TraceWriter;
import c55.vectors.wave.VcdWriter;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One client on a board of its own, with the checker watching. However it ends, its trace is kept. */
final class ClientSession {
    private static final String TRACE = "trace.txt";
    private static final String WAVE = "wave.vcd";

    private final ServeOptions options;
    private final OutputFolder folder;
    private final TimingSummary timing;
    private final Checker checker;
    private final @Nullable HtmlReport page;
    private final AlarmLog alarms = new AlarmLog();
    private final List<String> files = new ArrayList<>(List.of(TRACE));
    private @Nullable String problem;
    private int buffers;

    ClientSession(ServeOptions options, OutputFolder folder) {
        this.options = options;
        this.folder = folder;
        timing = new TimingSummary(options.profile());
        page = options.report()
                ? new HtmlReport("serve", String.valueOf(folder.path().getFileName()), options.profile())
                : null;
        checker = checker(options, page == null ? List.of() : page.checks());
    }

    static Checker checker(ServeOptions options, List<Check> more) {
        List<Check> checks = Checks.builtIn();
        checks.addAll(more);
        checks.addAll(options.checks().get());
        return Checker.live(checks, options.silenced(), options.profile());
    }

    /** Returns whether the session was free of errors. The client hears the verdict once the files are in place. */
    boolean run(Connection client, PrintWriter summary) throws IOException {
        try (Writer traceFile = folder.createText(TRACE);
                Writer waveFile = options.waveform() ? folder.createText(WAVE) : Writer.nullWriter();
                Board board = board()) {
            TraceWriter trace = new TraceWriter(traceFile);
            board.onWires(trace);
            board.onWires(new LiveEvents(checker, trace));
            VcdWriter wave = new VcdWriter(waveFile, options.profile());
            if (options.waveform()) {
                files.add(WAVE);
                board.onWires(wave);
                board.onChip(wave);
            }
            converse(client, board);
            if (!wave.finish()) {
                throw new IOException("a write failed");
            }
        }
        checker.finish();
        List<Finding> findings = checker.findings();
        if (page != null) {
            files.add(HtmlReport.FILE);
            try (LineReader lines = new LineReader(folder.stage(TRACE), TRACE);
                    OutputStream file = folder.create(HtmlReport.FILE)) {
                page.write(file, this::describe, findings, lines);
            }
        }
        writeManifest();
        folder.commit();
        summary.print(folder.path() + ": " + FindingsText.totals(findings)
                + (problem == null ? "" : "; the session failed: " + problem) + "\n");
        alarms.print(summary);
        FindingsText.print(summary, folder.path().resolve(TRACE), findings);
        summary.flush();
        boolean clean = problem == null && !alarms.hasAlarms() && !FindingsText.hasErrors(findings);
        return farewell(client, clean) && clean;
    }

    private Board board() {
        Board.Builder board = Board.builder()
                .source(options.source())
                .profile(options.profile())
                .threads(options.threads())
                .timingOnly(options.timingOnly())
                .onWires(timing)
                .onChip(timing)
                .onChip(alarms);
        if (page != null) {
            page.watch(board, OptionalLong.empty());
        }
        return board.build();
    }

    private void converse(Connection client, Board board) {
        try (Protocol protocol = new Protocol(client, board, options.freeRunning(), this::save)) {
            protocol.serve();
        } catch (ProtocolError | InputException refused) {
            problem = refused.getMessage();
        } catch (IOException lost) {
            problem = "the connection broke: " + lost.getMessage();
        }
    }

    private boolean farewell(Connection client, boolean clean) {
        try {
            client.reply(
                    problem == null ? Connection.OK : Connection.ERROR,
                    clean ? 0 : 1,
                    0,
                    0,
                    Objects.toString(problem, "").getBytes(UTF_8));
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    private void save(Span buffer) {
        if (options.timingOnly()) {
            return;
        }
        String name = String.format(Locale.ROOT, "buffer-%06d.bin", buffers++);
        try (OutputStream out = folder.create(name)) {
            out.write(buffer.toArray());
            files.add(name);
        } catch (IOException failure) {
            throw InputException.writing(folder.path().resolve(name), failure);
        }
    }

    private void describe(JsonGenerator json) throws IOException {
        json.writeStringField("failure", problem);
        timing.write(json);
        alarms.write(json);
        FindingsText.write(json, checker.findings());
    }

    private void writeManifest() throws IOException {
        try (Writer manifest = folder.createText(OutputFolder.MANIFEST)) {
            Json.object(manifest, json -> {
                OutputFolder.listFiles(json, files);
                describe(json);
            });
        }
    }
}
