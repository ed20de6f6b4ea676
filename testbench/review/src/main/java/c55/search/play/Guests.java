package c55.search.play;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Comparator.comparing;

import c55.calls.Script;
import c55.io.ExitCleanup;
import c55.io.ScratchFolder;
import c55.judges.driver.Judges;
import c55.judges.driver.TakenBuffer;
import c55.linux.GuestBoard;
import c55.linux.GuestSetup;
import c55.linux.GuestWatcher;
import c55.linux.KeptGuest;
import c55.linux.LinuxOptions;
import c55.linux.LinuxSession;
import c55.linux.Outcome;
import c55.linux.Symbols;
import c55.linux.build.Built;
import c55.search.suite.Case;
import c55.search.suite.Lifetime;
import c55.session.BoardOptions;
import c55.session.Session;
import c55.testbench.check.Check;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plays sessions on one kernel: each on a boot of its own, or many to a boot. It counts the lines that all of them run. */
public final class Guests implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Guests.class);

    /** So many sessions share a boot. Which ones do does not depend on the number of jobs. */
    public static final int BATCH = 48;

    public final Workers workers;
    public final Built built;
    private final Symbols code;
    private final ScratchFolder scratch;
    private final GuestSetup.Workplace workplace;
    private final Set<KeptGuest> running = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    /** Plays sessions one after another, and boots whenever it must. One thread uses it. */
    public final class Lane implements AutoCloseable {
        private final ChipStates states = new ChipStates();
        private @Nullable KeptGuest guest;
        private List<Object> bootedFor = List.of();

        /** The session must end with no driver bound. */
        public Played play(Case session) {
            return workers.patience
                    .play(session.name(), () -> playOnce(session))
                    .orElseGet(() -> Played.unfinished(session));
        }

        private Optional<Played> playOnce(Case session) {
            try {
                List<Object> needs = List.of(session.board(), session.hasPixels());
                if (guest == null || !bootedFor.equals(needs)) {
                    close();
                    bootedFor = needs;
                    guest = new KeptGuest(
                            options(session, workplace, List.of(states), Judges::new),
                            session.board().path(),
                            code);
                    running.add(guest);
                    guest.play(new Script(session.input(), Lifetime.tail(session.board())));
                }
                Outcome outcome = guest.play(session.script());
                states.moveTo(outcome.transcript().edges);
                Played played = Outcomes.read(session, outcome, List.of(), workers.silenced);
                LOG.debug(
                        "{} in a kept guest: {} findings{}",
                        session.name(),
                        played.findings().size(),
                        played.spoiled() ? ", and it must boot again" : "");
                if (played.spoiled()) {
                    close();
                }
                return outcome.timedOut() ? Optional.empty() : Optional.of(played);
            } catch (IOException failure) {
                throw broken(session, failure);
            }
        }

        @Override
        public void close() {
            KeptGuest last = guest;
            guest = null;
            try (last) {
                running.removeIf(each -> each == last);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    public Guests(Workers workers, Built built) {
        this.workers = workers;
        this.built = built;
        scratch = ScratchFolder.temporary();
        try {
            workplace = new GuestSetup.Workplace(
                    Files.createDirectory(scratch.resolve("work")),
                    Files.createDirectory(scratch.resolve("work/counts")));
            code = new Symbols(built);
        } catch (IOException failure) {
            scratch.close();
            throw InputException.writing(scratch.resolve(""), failure);
        }
    }

    /** On a boot of its own, and on the caller's thread. */
    public Played alone(Case session) {
        return alone(session, Judges::new);
    }

    /** Likewise, for the last buffer that the session takes. */
    public Optional<TakenBuffer> lastBuffer(Case session) {
        AtomicReference<@Nullable TakenBuffer> last = new AtomicReference<>();
        alone(session, (kernel, origins, folder) -> new Judges(kernel, origins, folder).showing(last::set));
        return Optional.ofNullable(last.get());
    }

    private Played alone(Case session, GuestWatcher.Factory judges) {
        return workers.patience
                .play(session.name(), () -> bootFor(session, judges))
                .orElseGet(() -> Played.unfinished(session));
    }

    private Optional<Played> bootFor(Case session, GuestWatcher.Factory judges) {
        try (ScratchFolder own = ScratchFolder.temporary()) {
            GuestSetup.Workplace place =
                    new GuestSetup.Workplace(Files.createDirectory(own.resolve("work")), workplace.counts());
            Outcome outcome = LinuxSession.runQuietly(
                    options(session, place, List.of(), judges), session.job(), Optional.of(code));
            LOG.debug(
                    "{} on a boot of its own: {}, {} findings",
                    session.name(),
                    outcome.ending(),
                    outcome.findings().size());
            return outcome.timedOut()
                    ? Optional.empty()
                    : Optional.of(Outcomes.read(
                            session, outcome, Files.readAllLines(place.output(), ISO_8859_1), workers.silenced));
        } catch (IOException failure) {
            throw broken(session, failure);
        }
    }

    private LinuxOptions options(
            Case session, GuestSetup.Workplace place, List<Check> checks, GuestWatcher.Factory judges) {
        GuestBoard board = session.board();
        return new LinuxOptions(
                built,
                Optional.of(workers.timeout),
                false,
                new BoardOptions(workers.scene, 1, !session.hasPixels(), Map.of(), OptionalLong.empty()),
                new Session.Options(board.camera().clocked(board.soc()), () -> checks, Set.of(), false),
                GuestSetup.unattended(board, place),
                judges);
    }

    private static InputException broken(Case session, IOException failure) {
        return new InputException("the session " + session.name() + " could not be completed: " + failure.getMessage());
    }

    public Lane lane() {
        return new Lane();
    }

    /** Some sessions on one boot, or on more if one spoils it. Once the guests are stopped, it gives those that have been played. */
    public CompletableFuture<List<Played>> start(List<Case> batch) {
        List<Played> played = new ArrayList<>();
        return unlessInterrupted(played, () -> {
            try (Lane lane = lane()) {
                batch.stream().takeWhile(unused -> !isStopped()).map(lane::play).forEach(played::add);
                return played;
            }
        });
    }

    /** Runs work on another thread. Ctrl-C takes the guests' files away, and then the result is {@code otherwise}. */
    public <T> CompletableFuture<T> unlessInterrupted(T otherwise, Supplier<T> work) {
        return workers.start(work).handle((result, failure) -> {
            if (failure != null && !isStopped()) {
                throw failure instanceof CompletionException wrapped ? wrapped : new CompletionException(failure);
            }
            return failure == null ? result : otherwise;
        });
    }

    /** Gives the results in the order of the boards, and then of the sessions. */
    public List<Played> play(List<Case> sessions, IntConsumer done) {
        List<Case> sorted = sessions.stream()
                .sorted(comparing(Case::input)
                        .thenComparing(session -> session.board().camera()))
                .toList();
        int batches = Math.max(Math.min(2, sorted.size()), (sorted.size() + BATCH - 1) / BATCH);
        List<CompletableFuture<List<Played>>> started = IntStream.range(0, batches)
                .mapToObj(i -> start(sorted.subList(i * sorted.size() / batches, (i + 1) * sorted.size() / batches)))
                .toList();
        List<Played> played = new ArrayList<>();
        for (CompletableFuture<List<Played>> batch : started) {
            played.addAll(Workers.await(batch));
            done.accept(played.size());
        }
        return played;
    }

    /** No further session is begun. May be called from any thread. */
    public void stop() {
        stopped = true;
    }

    public boolean isStopped() {
        return stopped || ExitCleanup.isExiting();
    }

    /** For each file, whether each line ran in a guest that has ended. */
    public Map<String, NavigableMap<Integer, Boolean>> lines(List<String> objects) {
        try {
            return Gcov.read(workplace, built, objects);
        } catch (IOException failure) {
            throw new InputException("gcov cannot read the counts of lines (" + failure.getMessage()
                    + "); check that it belongs to the gcc that is installed");
        }
    }

    @Override
    public void close() {
        stop();
        running.forEach(KeptGuest::stop);
        code.close();
        scratch.close();
    }
}
