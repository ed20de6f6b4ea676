package c55.linux;

import static java.util.Objects.requireNonNull;

import c55.io.FileGuard;
import c55.io.ScratchFolder;
import c55.session.OutputFolder;
import c55.session.Recording;
import c55.session.Session;
import c55.session.StopSignal;
import c55.testbench.findings.FindingsText;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One boot, with the checker watching. However the guest ends, the trace, the log and the report are kept. */
public final class LinuxSession {
    public static final String LOG = "dmesg.txt";

    private final LinuxOptions options;
    private final GuestJob job;
    private final OutputFolder folder;
    private final PrintWriter err;
    private OptionalInt status = OptionalInt.empty();
    private List<String> warnings = List.of();
    private @Nullable String failure;

    private LinuxSession(LinuxOptions options, GuestJob job, OutputFolder folder, PrintWriter err) {
        this.options = options;
        this.job = job;
        this.folder = folder;
        this.err = err;
    }

    /** Prints what it finds. The subject is the heading of the report. */
    public static Outcome run(
            LinuxOptions options, GuestJob job, String subject, OutputFolder folder, PrintWriter err) {
        return run(options, job, subject, folder, err, Optional.empty());
    }

    private static Outcome run(
            LinuxOptions options,
            GuestJob job,
            String subject,
            OutputFolder folder,
            PrintWriter err,
            Optional<Symbols> shared) {
        try (Symbols own = shared.isEmpty() ? new Symbols(options.built()) : null) {
            return new LinuxSession(options, job, folder, err)
                    .run(subject, shared.orElseGet(() -> requireNonNull(own)));
        } catch (IOException | UncheckedIOException broken) {
            throw new InputException("the session in " + folder.path() + " could not be completed: "
                    + InputException.reason(
                            broken instanceof UncheckedIOException wrapped
                                    ? requireNonNull(wrapped.getCause())
                                    : (IOException) broken)
                    + "; check that there is room there and in the temporary folder");
        }
    }

    /** For one of many sessions, which prints nothing and leaves no files. They may share the kernel's symbols. */
    public static Outcome runQuietly(LinuxOptions options, GuestJob job, Optional<Symbols> shared) {
        try (ScratchFolder scratch = ScratchFolder.temporary();
                OutputFolder folder = new OutputFolder(scratch.resolve("out"), new FileGuard())) {
            return run(
                    options.on(options.session().profile(), false),
                    job,
                    "",
                    folder,
                    new PrintWriter(Writer.nullWriter()),
                    shared);
        }
    }

    private Outcome run(String subject, Symbols code) throws IOException {
        Path log = Files.createFile(folder.list(LOG));
        try (Boot boot = new Boot(options, job, code)) {
            GuestWatcher watcher = options.watcher().of(code, boot.origins(), folder);
            Session session = new Session("linux", subject, options.session()).naming(boot.origins());
            watcher.checks().forEach(session::with);
            Transcript transcript = new Transcript(boot.origins());
            if (options.keepsSettings()) {
                session.with(FrameSettings.recorder(() -> transcript));
            }
            try (Recording recording = session.record(options.board(), folder, null, OptionalLong.empty())) {
                watcher.watch(recording.board());
                return run(boot, code, watcher, recording, transcript, log);
            }
        }
    }

    private Outcome run(
            Boot boot, Symbols code, GuestWatcher watcher, Recording recording, Transcript transcript, Path log)
            throws IOException {
        int calls =
                job instanceof GuestJob.Calls played ? played.script().calls().size() : -1;
        if (job instanceof GuestJob.Calls) {
            recording.board().onWires(transcript);
        }
        // Naming them takes a moment, which a plain command need not spend.
        boolean names = options.setup().workplace().isPresent();
        GuestReports reports = transcript.ofPlayer(calls, names ? code::nameAt : address -> "", code::stack);
        try (StopSignal stop = new StopSignal(boot::stop)) {
            try {
                status = boot.run(recording.board(), folder.path(), log, err, watcher, reports);
            } catch (InputException badFrame) {
                failure = badFrame.getMessage();
            }
            Ending ending = status.isEmpty() ? boot.ending() : Ending.BY_ITSELF;
            watcher.end(ending);
            warnings = KernelLog.warnings(log);
            if (status.isEmpty() && failure == null) {
                failure = whyUnfinished(ending, stop, boot);
            }
            recording.finish(this::describe);
            recording.commit();
            print(recording);
            return new Outcome(
                    status,
                    Optional.ofNullable(failure),
                    ending,
                    recording.rules(),
                    recording.findings(),
                    warnings,
                    transcript);
        }
    }

    private String whyUnfinished(Ending ending, StopSignal stop, Boot boot) {
        if (ending == Ending.TIMED_OUT) {
            return "the guest was stopped by --timeout";
        }
        if (stop.isRaised()) {
            return "the guest was interrupted";
        }
        return ending == Ending.SPINNING || boot.wasGivenUp()
                ? "the command would never have ended"
                : "the kernel died; its last words are in " + folder.path().resolve(LOG);
    }

    private void describe(JsonGenerator json) throws IOException {
        json.writeStringField("failure", failure);
        if (status.isPresent()) {
            json.writeNumberField("command_status", status.getAsInt());
        }
        json.writeFieldName("kernel_warnings");
        json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
    }

    private void print(Recording recording) {
        recording.printAlarms(err);
        recording.printFindings(err);
        err.println(folder.path() + ": " + recording.board().framesStarted() + " frames, "
                + FindingsText.totals(recording.findings()) + (failure == null ? "" : "; " + failure));
    }
}
