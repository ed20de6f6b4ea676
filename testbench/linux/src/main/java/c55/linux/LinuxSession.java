package c55.linux;

import c55.io.Json;
import c55.testbench.findings.FindingsText;
import c55.tools.session.OutputFolder;
import c55.tools.session.Recording;
import c55.tools.session.Session;
import c55.tools.session.StopSignal;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One boot, with the checker watching. However the guest ends, the trace, the log and the report are kept. */
public final class LinuxSession {
    private static final String LOG = "dmesg.txt";
    /** As the timeout program has it. */
    private static final int TIMED_OUT = 124;

    private final LinuxOptions options;
    private final OutputFolder folder;
    private final PrintWriter err;
    private OptionalInt status = OptionalInt.empty();
    private List<KernelLog.Warning> warnings = List.of();
    private @Nullable String failure;

    public LinuxSession(LinuxOptions options, OutputFolder folder, PrintWriter err) {
        this.options = options;
        this.folder = folder;
        this.err = err;
    }

    /** Returns the command's status if it failed, else 1 for a checker error or a kernel warning, else 0. */
    public int run() {
        return run(options.command().isEmpty() ? "a shell" : String.join(" ", options.command()));
    }

    /** The subject is the heading of the report. */
    public int run(String subject) {
        try (Boot boot = new Boot(options, true)) {
            Path log = Files.createFile(folder.list(LOG));
            try (Recording recording = new Session("linux", subject, options.session())
                            .naming(boot.origins())
                            .record(options.board(), folder, null, OptionalLong.empty());
                    StopSignal stop = new StopSignal(boot::stop)) {
                try {
                    status = boot.run(recording.board(), folder.path(), log, err, report -> {});
                } catch (InputException badFrame) {
                    failure = badFrame.getMessage();
                }
                boolean timedOut = boot.hasTimedOut();
                warnings = KernelLog.warnings(log);
                if (status.isEmpty() && failure == null) {
                    failure = timedOut
                            ? "the guest was stopped by --timeout"
                            : stop.isRaised()
                                    ? "the guest was interrupted"
                                    : "the kernel died; its last words are in "
                                            + folder.path().resolve(LOG);
                }
                keep(recording);
                print(recording);
                boolean clean = failure == null && warnings.isEmpty() && !FindingsText.hasErrors(recording.findings());
                return status.orElse(0) != 0
                        ? status.getAsInt()
                        : clean ? 0 : status.isEmpty() && timedOut ? TIMED_OUT : 1;
            }
        } catch (IOException | UncheckedIOException broken) {
            throw new InputException(
                    "the session in " + folder.path() + " could not be completed: " + broken.getMessage());
        }
    }

    private void keep(Recording recording) throws IOException {
        recording.finish(json -> describe(json, recording));
        try (Writer manifest = folder.createText(OutputFolder.MANIFEST)) {
            Json.object(manifest, json -> {
                OutputFolder.writeVersion(json);
                folder.writeFiles(json);
                describe(json, recording);
                recording.describeInput(json);
            });
        }
        folder.commit();
    }

    private void describe(JsonGenerator json, Recording recording) throws IOException {
        json.writeStringField("failure", failure);
        if (status.isPresent()) {
            json.writeNumberField("command_status", status.getAsInt());
        }
        json.writeFieldName("kernel_warnings");
        json.writeArray(warnings.stream().map(KernelLog.Warning::text).toArray(String[]::new), 0, warnings.size());
        recording.describe(json);
    }

    private void print(Recording recording) {
        recording.printAlarms(err);
        recording.printFindings(err);
        warnings.forEach(
                warning -> err.println(folder.path().resolve(LOG) + ":" + warning.line() + ": " + warning.text()));
        err.println(folder.path() + ": " + recording.board().framesStarted() + " frames, "
                + FindingsText.totals(recording.findings()) + (failure == null ? "" : "; " + failure));
    }
}
