package c55.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.calls.Script;
import c55.model.Board;
import c55.testbench.check.Check;
import c55.testbench.check.Checker;
import c55.testbench.frames.InputPath;
import c55.testbench.rules.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A guest that plays session after session, with no trace and no files. Each finds the kernel as the last one left it,
 * so what it shows must be confirmed on a boot of its own.
 */
public final class KeptGuest implements AutoCloseable {
    private final Symbols code;
    private final Boot boot;
    private final Board board;
    private final Checker checker;
    private final GuestWatcher watcher;
    private final @Nullable BoardLink link;
    private Transcript transcript = new Transcript(null);

    /** The options must have a workplace. */
    public KeptGuest(LinuxOptions options, InputPath input, Symbols code) throws IOException {
        this.code = code;
        boot = new Boot(options, new GuestJob.Kept(input), code);
        watcher = options.watcher().of(code, boot.origins(), null);
        List<Check> checks = Checks.builtIn();
        checks.addAll(options.session().checks().get());
        checks.addAll(watcher.checks());
        if (options.keepsSettings()) {
            checks.add(FrameSettings.recorder(() -> transcript));
        }
        checker = Checker.live(
                checks, options.session().silenced(), options.session().profile());
        board = options.board()
                .builder()
                .profile(options.session().profile())
                .onWires(checker.listener(null))
                .build();
        watcher.watch(board);
        Path workplace = options.setup().workplace().orElseThrow().folder();
        boot.startTimeout();
        link = boot.start(
                board,
                workplace,
                Path.of("/dev/null"),
                Optional.empty(),
                watcher,
                transcript.ofPlayer(-1, address -> "", code::stack));
        if (link != null) {
            link.serve();
        }
        boot.cancelTimeout();
    }

    public boolean isAlive() {
        return link != null && link.wantsSession();
    }

    /** The first session also gets the findings of the boot. */
    public Outcome play(Script script) throws IOException {
        transcript = new Transcript(null);
        if (link != null && isAlive()) {
            String calls = String.join("\n", new GuestJob.Calls(script, List.of()).lines()) + "\nNEXT\t\n";
            link.give(calls.getBytes(UTF_8), transcript.ofPlayer(script.calls().size(), code::nameAt, code::stack));
            boot.startTimeout();
            link.serve();
            boot.cancelTimeout();
        }
        if (!isAlive()) {
            watcher.end(boot.ending());
        }
        return new Outcome(
                isAlive() ? OptionalInt.of(0) : OptionalInt.empty(),
                isAlive() ? Optional.empty() : Optional.of("the guest has ended"),
                boot.ending(),
                List.of(),
                checker.takeFindings(),
                List.of(),
                transcript);
    }

    /** May be called from any thread. */
    public void stop() {
        boot.stop();
    }

    /** A guest that is asked to end adds its counts of lines to those in the workplace. */
    @Override
    public void close() throws IOException {
        try (boot;
                board) {
            if (link != null && isAlive()) {
                link.askForLastWords();
                boot.startTimeout();
                link.serve();
            }
        }
    }
}
