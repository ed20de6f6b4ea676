package c55.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import c55.linux.DriverCode;
import c55.linux.GuestBoard;
import c55.linux.build.BuildOrder;
import c55.linux.build.Built;
import c55.linux.build.Revision;
import c55.linux.build.Workspace;
import c55.search.Confirmation;
import c55.search.Corpus;
import c55.search.Detours;
import c55.search.Fuzzer;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.play.Workers;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.session.StopSignal;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import c55.testbench.check.Trait;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Carries out {@code c55 fuzz}. */
public final class Campaign {
    /**
     * When to stop, and where to start.
     *
     * @param guided whether coverage decides which sessions are kept
     */
    public record Options(
            BuildOrder order,
            Duration time,
            int sessions,
            long seed,
            int jobs,
            Optional<Corpus> corpus,
            Set<String> silenced,
            boolean guided) {}

    /**
     * What it has found so far.
     *
     * @param unconfirmed findings that a fresh boot did not show, or that there was no time to confirm
     * @param files the reproducers and the diff, by their names in the output folder
     */
    public record Result(
            DriverResult driver,
            Revision revision,
            int kept,
            int features,
            List<Reported> unconfirmed,
            List<Detours.Detour> detours,
            Map<String, String> files) {
        public Verdict verdict() {
            return Verdict.of(!driver.findings().isEmpty(), false, driver.untested());
        }
    }

    /** So many batches are planned before the first is known, unless there are more jobs. */
    private static final int AHEAD = 4;

    /** So many sessions share a boot, unless one of them spoils it. */
    private static final int BATCH = 128;

    private static final int TRIES = 160;

    /** So many of the sessions that have shown a finding are tried on a fresh boot. */
    private static final int CHANCES = 3;

    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final Duration COUNT_EVERY = Duration.ofSeconds(10);

    /** A finding is confirmed after every so many batches, and the rest at the end, when shorter sessions have shown them. */
    private static final int BATCHES_PER_CONFIRMATION = 16;

    private final Options options;
    private final Revision revision;
    private final List<String> counted;
    private final Guests guests;
    private final Fuzzer fuzzer;
    private final Map<String, List<Sighting>> suspects = new LinkedHashMap<>();
    private final Map<String, CompletableFuture<Optional<Sighting>>> confirmations = new LinkedHashMap<>();
    private int sessions;
    private int kept;

    private Campaign(Options options, Revision revision, List<String> counted, Guests guests) {
        this.options = options;
        this.revision = revision;
        this.counted = counted;
        this.guests = guests;
        fuzzer = new Fuzzer(options.seed(), true, played -> true);
        fuzzer.followUp();
        if (!options.guided()) {
            fuzzer.blind();
        }
    }

    /** {@code keep} is given the result even after Ctrl-C, before the process ends. */
    public static Result run(
            Workspace workspace, Revision revision, Options options, Consumer<String> progress, Consumer<Result> keep) {
        List<Case> earlier = options.corpus().map(Corpus::read).orElse(List.of());
        Built built = workspace.require(revision, DriverCode.OBJECTS);
        try (Workers workers = new Workers(options.jobs(), TIMEOUT, options.silenced());
                Guests guests = new Guests(workers, built);
                StopSignal unused = new StopSignal(guests::stop)) {
            Campaign campaign =
                    new Campaign(options, revision, workspace.linked().matching(DriverCode.OBJECTS), guests);
            campaign.search(earlier, progress);
            Result result = campaign.result(progress);
            keep.accept(result);
            return result;
        }
    }

    private void search(List<Case> earlier, Consumer<String> progress) {
        long start = System.nanoTime();
        Deque<List<Case>> replays = new ArrayDeque<>();
        for (Case board : Mutator.boards().stream().distinct().toList()) {
            List<Case> own = earlier.stream()
                    .filter(session -> session.board().equals(board.board()))
                    .toList();
            IntStream.iterate(0, i -> i < own.size(), i -> i + BATCH)
                    .forEach(i -> replays.add(own.subList(i, Math.min(own.size(), i + BATCH))));
        }
        Deque<CompletableFuture<List<Played>>> running = new ArrayDeque<>();
        List<Case> boards = Mutator.boards();
        long countedAt = 0;
        String lines = "";
        for (int batch = 0, planned = 0; ; batch++) {
            long spent = System.nanoTime() - start;
            boolean goesOn =
                    planned < options.sessions() && spent < options.time().toNanos() && !guests.isStopped();
            if (goesOn) {
                List<Case> next = replays.isEmpty()
                        ? fuzzer.next(boards.get(batch % boards.size()), Math.min(BATCH, options.sessions() - planned))
                        : replays.remove();
                planned += next.size();
                running.add(guests.start(next));
                if ((batch + 1) % BATCHES_PER_CONFIRMATION == 0) {
                    confirmNext();
                }
            } else if (running.isEmpty()) {
                return;
            }
            if (!goesOn || running.size() >= Math.max(AHEAD, options.jobs() + 1)) {
                Workers.await(running.remove()).forEach(this::take);
                if (spent - countedAt > COUNT_EVERY.toNanos()) {
                    countedAt = spent;
                    lines = ", " + ran(lines()) + " lines";
                }
                progress.accept("%d sessions, %d a second, %d kept%s, %d findings"
                        .formatted(
                                sessions,
                                sessions * 1_000_000_000L / (System.nanoTime() - start),
                                kept,
                                lines,
                                suspects.size()));
            }
        }
    }

    private static String ran(Map<SourceLine, Boolean> lines) {
        return lines.size() - ReviewResult.notRun(lines).size() + " of " + lines.size();
    }

    private Map<SourceLine, Boolean> lines() {
        Map<SourceLine, Boolean> lines = new LineCoverage(guests.lines(counted)).ofDrivers(revision);
        // None of its boards has a real sensor.
        lines.keySet().removeIf(line -> GuestBoard.of(DriverCode.ownerOf(line)).hasCamera());
        return lines;
    }

    private void take(Played played) {
        sessions++;
        if (fuzzer.take(played)) {
            kept++;
            options.corpus().ifPresent(corpus -> corpus.add(played.session()));
        }
        for (Sighting found : played.headlines()) {
            // With no trace a rule of the chip's names no line, and one cause shows in many fields.
            Rule rule = found.rule();
            suspects.merge(
                    found.finding().source().isEmpty() && !rule.has(Trait.REPORTED_BY_KERNEL)
                            ? rule.name()
                            : found.identity(),
                    List.of(found),
                    (known, more) -> Stream.concat(known.stream(), more.stream())
                            .sorted(comparingInt(each -> each.session().body().size()))
                            .limit(CHANCES)
                            .toList());
        }
    }

    /** Starts on the first suspect that has not had its turn. */
    private void confirmNext() {
        Optional<String> next = suspects.keySet().stream()
                .filter(identity -> !confirmations.containsKey(identity))
                .findFirst();
        next.ifPresent(identity -> {
            List<Sighting> shortest = requireNonNull(suspects.get(identity));
            confirmations.put(identity, guests.unlessInterrupted(Optional.empty(), () -> shortest.stream()
                    .flatMap(found -> Confirmation.of(found, guests, TRIES).stream())
                    .findFirst()));
        });
    }

    private Result result(Consumer<String> progress) {
        Map<String, Sighting> confirmed = new LinkedHashMap<>();
        List<Sighting> doubtful = new ArrayList<>();
        suspects.keySet().forEach(unused -> confirmNext());
        confirmations.forEach((identity, confirmation) -> {
            progress.accept("shrinking and confirming " + suspects.size() + " findings, of which " + confirmed.size()
                    + " are done");
            Workers.await(confirmation)
                    .ifPresentOrElse(
                            each -> confirmed.putIfAbsent(each.identity(), each),
                            () -> doubtful.add(
                                    requireNonNull(suspects.get(identity)).get(0)));
        });
        ReproducerFiles files = new ReproducerFiles(options.order());
        List<Reported> findings = new ArrayList<>();
        for (Sighting each : confirmed.values().stream()
                .sorted(comparing(found -> found.rule().severity()))
                .toList()) {
            String name = "%02d-%s".formatted(findings.size() + 1, each.rule());
            findings.add(Reported.of(each, Reported.Status.NEW).with(files.add(each, name, revision, "patch.diff")));
            files.addProgram(each, name);
            options.corpus().ifPresent(corpus -> corpus.add(each.session()));
        }
        List<Reported> unconfirmed = new ArrayList<>();
        doubtful.forEach(each -> unconfirmed.add(Reported.of(each, Reported.Status.UNCONFIRMED)
                .with(files.add(each, "unconfirmed-" + (unconfirmed.size() + 1), revision, "patch.diff"))));
        Map<SourceLine, Boolean> lines = lines();
        return new Result(
                new DriverResult(Remarks.version(revision), sessions, findings, lines, untested(lines)),
                revision,
                kept,
                fuzzer.features(),
                unconfirmed,
                fuzzer.detours().all(),
                files.byName);
    }

    private List<String> untested(Map<SourceLine, Boolean> lines) {
        List<String> reasons = new ArrayList<>();
        if (2 * ReviewResult.notRun(lines).size() >= lines.size()) {
            reasons.add(
                    "the sessions ran less than half of the drivers' lines; check that the driver probes, or fuzz for longer");
        }
        if (!guests.workers.takeUnfinished().isEmpty()) {
            reasons.add("a session ran out of wall-clock time, even alone");
        }
        return reasons;
    }
}
