package c55.review;

import c55.linux.DriverCode;
import c55.linux.build.BrokenBuild;
import c55.linux.build.Built;
import c55.linux.build.Linked;
import c55.linux.build.Revision;
import c55.linux.build.Shelf;
import c55.linux.build.Workspace;
import c55.review.judging.NewBlockJudge;
import c55.review.reach.Reach;
import c55.review.series.Series;
import c55.search.Explorer;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Workers;
import c55.search.suite.Case;
import c55.search.suite.ReviewSuite;
import c55.vectors.files.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Builds revisions, and plays the suite on them. A base's run is kept in the cache. */
final class Runner {
    private static final String LINKED = "linked";
    private static final String LINES = "lines";

    private final Workspace workspace;
    private final Workers workers;
    private final Review.Options options;
    private final Explorer.Listener listener;
    private final Set<String> changed;

    /** As patterns for make: the drivers, and whatever else the series changes. */
    private final List<String> counted;

    Runner(Workspace workspace, Workers workers, Series series, Review.Options options, Explorer.Listener listener) {
        this.workspace = workspace;
        this.workers = workers;
        this.options = options;
        this.listener = listener;
        changed = series.files();
        counted = Stream.concat(
                        DriverCode.OBJECTS.stream(),
                        Reach.counted(changed.stream()
                                        .filter(file -> !DriverCode.isDrivers(file))
                                        .toList())
                                .stream())
                .toList();
    }

    /** With the lines that the guests have run so far. */
    RevisionRun count(RevisionRun run, Guests guests) {
        return run.counting(run.lines().and(guests.lines(run.linked().matching(counted))));
    }

    /** With no session played. */
    RevisionRun build(Revision revision, Archive archive) throws BrokenBuild {
        Built built = workspace.build(revision, counted);
        return new RevisionRun(
                revision, built, workspace.linked(), suiteOf(revision), Map.of(), LineCoverage.NONE, archive);
    }

    /** Its kernel is the workspace's if {@code rebuilt}, and else one that outlasts the next build. */
    RevisionRun ofBase(Revision base, boolean rebuilt) {
        Shelf shelf = workspace.shelfOfBase(counted);
        Archive archive = Archive.on(shelf, options.silenced());
        Optional<Linked> linked = archive.read(LINKED, Linked.class);
        Optional<LineCoverage> lines = archive.read(LINES, LineCoverage.class);
        if (!rebuilt && shelf.hasKernel() && linked.isPresent() && lines.isPresent()) {
            return complete(
                    new RevisionRun(base, shelf.built(), linked.get(), suiteOf(base), Map.of(), lines.get(), archive));
        }
        listener.step("building the base, and playing the suite on it; later reviews will not repeat that");
        RevisionRun run;
        try {
            run = build(base, archive).counting(lines.orElse(LineCoverage.NONE));
        } catch (BrokenBuild broken) {
            throw new InputException("the base, " + Remarks.version(base) + ", cannot be reviewed: "
                    + broken.refusal().getMessage());
        }
        try (Guests guests = new Guests(workers, run.built())) {
            // A session that is taken from the archive counts no lines.
            Function<Case, Played> player =
                    lines.isPresent() ? session -> archive.play(session, guests) : guests::alone;
            run = count(play(run, run.suite().cases(), player, unused -> false), guests);
        }
        Built kept = shelf.fill(DriverCode.SOURCES);
        if (lines.isEmpty()) {
            run.played()
                    .filter(each -> !ReviewSuite.isUsers(each.session()))
                    .forEach(each -> archive.write(each.session(), each));
            archive.write(LINKED, run.linked());
            archive.write(LINES, run.lines());
        }
        return rebuilt ? run : run.on(kept);
    }

    /** The run as the next patch's parent: with its own sessions, and with a copy of its kernel that outlasts the next build. */
    RevisionRun keep(RevisionRun run) {
        return complete(run.given(suiteOf(run.revision())).on(workspace.shelf().replace(DriverCode.SOURCES)));
    }

    private RevisionRun complete(RevisionRun run) {
        try (Guests guests = new Guests(workers, run.built())) {
            return play(run, run.suite().cases(), session -> run.archive().play(session, guests), unused -> false);
        }
    }

    private ReviewSuite suiteOf(Revision revision) {
        Stream<Path> folders = Stream.concat(
                workspace.programs().stream(),
                Stream.of(workspace
                                .sandbox()
                                .environment()
                                .getOrDefault("PATH", "")
                                .split(File.pathSeparator, -1))
                        .map(Path::of));
        return ReviewSuite.of(
                revision,
                changed,
                options.also(),
                folders.anyMatch(folder -> Files.isExecutable(folder.resolve(ReviewSuite.COMPLIANCE))));
    }

    /** Plays the sessions that it lacks, in order, until what they have shown is enough. One that runs out of wall-clock time is left out. */
    RevisionRun play(
            RevisionRun start, List<Case> order, Function<Case, Played> player, Predicate<RevisionRun> enough) {
        Map<Case, Played> seen = new HashMap<>(start.seen());
        RevisionRun run = start.having(seen);
        AtomicBoolean wanted = new AtomicBoolean(true);
        List<CompletableFuture<Optional<Played>>> started = order.stream()
                .filter(session -> !seen.containsKey(session))
                .map(session -> workers.start(
                        () -> wanted.get() ? Optional.of(player.apply(session)) : Optional.<Played>empty()))
                .toList();
        try {
            for (int i = 0; i < started.size() && wanted.get(); i++) {
                listener.played(i, started.size());
                Workers.await(started.get(i))
                        .filter(played -> !played.isUnfinished())
                        .ifPresent(played -> seen.put(played.session(), judged(played, run.suite())));
                wanted.set(!enough.test(run));
            }
        } finally {
            wanted.set(false);
            // The next build must not change the kernel under one that is still running.
            started.forEach(
                    each -> each.exceptionally(failure -> Optional.empty()).join());
        }
        listener.played(started.size(), started.size());
        return run;
    }

    /** A new block is judged from its whole session. A stored one has been judged already. */
    private Played judged(Played played, ReviewSuite suite) {
        return played.and(suite.newBlocks().stream()
                .filter(block -> block.name().equals(played.session().name()))
                .flatMap(block -> new NewBlockJudge(block, played).findings().stream())
                .filter(finding -> !options.silenced().contains(finding.rule().name())
                        && !played.findings().contains(finding))
                .toList());
    }
}
