package c55.review;

import static java.util.stream.Collectors.toSet;

import c55.judges.driver.Judges;
import c55.linux.build.BrokenBuild;
import c55.linux.build.BuildOrder;
import c55.linux.build.Revision;
import c55.linux.build.Workspace;
import c55.review.judging.Divergence;
import c55.review.judging.NewBlockJudge;
import c55.review.reach.Reach;
import c55.review.series.Change;
import c55.review.series.Series;
import c55.search.Explorer;
import c55.search.play.Compliance;
import c55.search.play.Expectations;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.play.Workers;
import c55.search.suite.Case;
import c55.search.suite.ReviewSuite;
import c55.testbench.check.Rule;
import c55.testbench.rules.Checks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Carries out {@code c55 review}. */
public final class Review {
    /**
     * How to go about it.
     *
     * @param also the user's own sessions
     * @param accepted the IDs of the findings that are meant
     * @param tries how many may be spent on shrinking one patch's reproducers
     * @param first whether each patch is left at its first new finding
     * @param thorough whether every failure and every schedule is tried, and not only those near a patch
     * @param timeout of each session, by the wall clock
     */
    public record Options(
            BuildOrder order,
            List<Case> also,
            Set<String> silenced,
            Set<String> accepted,
            int jobs,
            int tries,
            boolean first,
            boolean thorough,
            Duration timeout) {}

    /** What the review of each patch works with. */
    record Tools(
            Workspace workspace,
            Workers workers,
            Runner runner,
            ReproducerFiles files,
            Options options,
            Explorer.Listener listener) {}

    private final Series series;
    private final Tools tools;
    private final List<ReviewResult.OfPatch> patches = new ArrayList<>();

    /** The last revision that was built. */
    private RevisionRun parent;

    private Review(Series series, Tools tools) {
        this.series = series;
        this.tools = tools;
        parent = tools.runner.ofBase(series.base(), series.patches().isEmpty());
    }

    public static ReviewResult of(Workspace workspace, Series series, Options options, Explorer.Listener listener) {
        try (Workers workers = new Workers(options.jobs(), options.timeout(), options.silenced())) {
            Runner runner = new Runner(workspace, workers, series, options, listener);
            Review review = new Review(
                    series,
                    new Tools(workspace, workers, runner, new ReproducerFiles(options.order), options, listener));
            return series.patches().isEmpty() ? review.ofBase() : review.ofSeries();
        }
    }

    /** The reproducers and diffs that it may write. */
    public static Predicate<String> fileNames(Series series, Options options) {
        if (!series.patches().isEmpty()) {
            return name -> name.matches("patch\\d+(\\.diff|-\\d+-.*\\.(calls|sh))");
        }
        Set<String> sessions = ReviewSuite.of(series.base(), List.of(), options.also(), true).cases().stream()
                .map(Review::fileName)
                .collect(toSet());
        return name -> name.equals("base.diff")
                || (name.matches(".*\\.(calls|sh)")
                        && (name.matches("base\\d+-.*")
                                || sessions.contains(name.substring(0, name.lastIndexOf('.')))));
    }

    /** Every rule that a review applies. */
    public static List<Rule> rules() {
        return Stream.of(
                        Checks.rules().stream(),
                        Judges.rules().stream(),
                        Divergence.RULES.stream(),
                        Stream.of(Compliance.FAILS),
                        NewBlockJudge.RULES.stream(),
                        Expectations.RULES.stream())
                .flatMap(rules -> rules)
                .distinct()
                .toList();
    }

    private ReviewResult ofSeries() {
        RevisionRun base = parent;
        Revision previous = series.base();
        for (Series.Applied patch : series.patches()) {
            // Those of the parent are told from what it lacks.
            tools.workers.takeUnfinished();
            patches.add(ofPatch(patch, new Change(previous, patch.revision())));
            previous = patch.revision();
        }
        List<Reported> own = Contrast.distinct(base.sightings()).stream()
                .map(each -> Reported.of(each, Reported.Status.OLD))
                .toList();
        return result(base, own, Exploration.NONE, List.of());
    }

    private ReviewResult.OfPatch ofPatch(Series.Applied patch, Change change) {
        if (change.files().stream().noneMatch(Change::mayBeBuilt)) {
            Stream<String> unbuilt = change.files().stream()
                    .filter(file -> !Change.isDocument(file))
                    .map(Reach::outside);
            return unplayed(patch, change, ReviewResult.Build.NOT_NEEDED, List.of(), unbuilt.toList());
        }
        int number = patches.size() + 1;
        tools.listener.step("patch " + number + " of " + series.patches().size() + ": " + patch.subject());
        RevisionRun built;
        try {
            built = tools.runner.build(patch.revision(), Archive.NONE);
        } catch (BrokenBuild broken) {
            return broken(patch, change, broken.cause, broken.errors);
        }
        List<String> moduleErrors = new ArrayList<>(built.linked().moduleErrors());
        moduleErrors.removeAll(parent.linked().moduleErrors());
        if (!moduleErrors.isEmpty()) {
            return broken(patch, change, BrokenBuild.Cause.KERNEL, moduleErrors);
        }
        Reach reach = new Reach(change, parent.linked(), built.linked(), tools.workspace);
        if (!reach.changesKernel()) {
            return unplayed(patch, change, ReviewResult.Build.NOT_NEEDED, List.of(), reach.untested(Map.of()));
        }
        ReviewResult.OfPatch result;
        RevisionRun run;
        try (PatchTrial trial = new PatchTrial(tools, parent, built)) {
            trial.play(reach);
            result = new PatchReview(tools, number, trial).result(patch, change, reach);
            run = trial.run;
        }
        if (number < series.patches().size()) {
            parent = tools.runner.keep(run);
        }
        return result;
    }

    /** A patch fails only for errors that are its own. */
    private ReviewResult.OfPatch broken(
            Series.Applied patch, Change change, BrokenBuild.Cause cause, List<String> errors) {
        List<String> printable = errors.stream().map(Series::printable).toList();
        Optional<String> excuse =
                switch (cause) {
                    case BOARD ->
                        Optional.of("c55's own board code does not build with it, which is no fault of the patch");
                    case CONFIGURATION -> Optional.of("it takes a driver out of the guest's configuration");
                    case KERNEL ->
                        sharesErrors(printable)
                                ? Optional.of("an earlier patch has broken the build")
                                : series.unmet().stream()
                                        .findFirst()
                                        .map(needed ->
                                                "it does not build, but may with " + needed + ", which it needs");
                };
        return unplayed(
                patch,
                change,
                excuse.isPresent() ? ReviewResult.Build.BLOCKED : ReviewResult.Build.BROKEN,
                printable,
                excuse.stream().toList());
    }

    private boolean sharesErrors(List<String> errors) {
        Set<String> earlier = new HashSet<>();
        for (ReviewResult.OfPatch patch : patches) {
            if (patch.build() == ReviewResult.Build.BUILDS) {
                earlier.clear();
            } else {
                patch.compiler().forEach(error -> earlier.add(Remarks.unplaced(error)));
            }
        }
        return !earlier.isEmpty() && errors.stream().map(Remarks::unplaced).allMatch(earlier::contains);
    }

    private static ReviewResult.OfPatch unplayed(
            Series.Applied patch, Change change, ReviewResult.Build build, List<String> errors, List<String> untested) {
        List<String> reasons = Stream.concat(patch.unapplied().stream(), untested.stream())
                .map(Series::printable)
                .toList();
        return new ReviewResult.OfPatch(
                patch.subject(),
                change,
                build,
                errors,
                reasons,
                List.of(),
                ReviewResult.Bugs.NONE,
                0,
                Map.of(),
                List.of(),
                List.of());
    }

    /** The driver's own findings, with a reproducer for each, and each session as a file. */
    private ReviewResult ofBase() {
        RevisionRun base = parent;
        Exploration explored = Exploration.NONE;
        if (base.probes() && !base.spins()) {
            try (Guests guests = new Guests(tools.workers, base.built())) {
                explored = Exploration.ofBase(guests, series.base(), tools.options, tools.listener);
                base = tools.runner.count(base, guests);
            }
        }
        List<Reported> own = new ArrayList<>();
        Set<String> known = new HashSet<>();
        for (Sighting each : Stream.concat(Contrast.distinct(base.sightings()).stream(), explored.found().stream())
                .toList()) {
            if (known.add(each.identity())) {
                own.add(Reported.of(each, Reported.Status.OLD)
                        .with(tools.files.add(
                                each, "base" + (own.size() + 1) + "-" + each.rule(), series.base(), "base.diff")));
            }
        }
        base.played()
                .map(Played::session)
                .filter(session -> session.command().isEmpty())
                .forEach(session -> tools.files.addSession(session, fileName(session)));
        List<String> untested = new ArrayList<>(Gaps.in(base));
        tools.workers.takeUnfinished().forEach(session -> untested.add(Gaps.unfinished(session)));
        if (tools.options.order.kernelTree() != null) {
            untested.add("the tree has no uncommitted change and no range was given, so no patch was reviewed");
        }
        return result(base, own, explored, untested);
    }

    private ReviewResult result(RevisionRun base, List<Reported> own, Exploration explored, List<String> untested) {
        DriverResult driver = new DriverResult(
                Remarks.version(series.base()),
                base.seen().size() + explored.sessions(),
                own,
                base.lines().ofDrivers(series.base()),
                untested.stream().map(Series::printable).toList());
        Set<String> ids = patches.stream()
                .flatMap(patch -> patch.findings().stream())
                .filter(Reported::isAccepted)
                .map(Reported::id)
                .collect(toSet());
        Stream<String> idle = tools.options.accepted.stream()
                .filter(id -> !ids.contains(id))
                .sorted()
                .map(id -> id + " was accepted, but no patch has it");
        return new ReviewResult(
                driver,
                patches,
                series.passedOver(),
                Stream.concat(series.remarks().stream(), idle).toList(),
                tools.files.byName);
    }

    private static String fileName(Case session) {
        return session.name().replaceAll("\\W+", "-");
    }
}
