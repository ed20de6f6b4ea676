package c55.review;

import static java.util.stream.Collectors.groupingBy;

import c55.linux.build.Flavour;
import c55.review.bugs.BugTrials;
import c55.review.bugs.KnownBug;
import c55.review.judging.Direction;
import c55.review.judging.ThreeWays;
import c55.review.reach.Reach;
import c55.review.series.Change;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.play.Workers;
import c55.search.suite.Case;
import c55.search.suite.ReviewSuite;
import c55.testbench.check.Trait;
import c55.testbench.params.KernelHeader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plays a patch that builds, and its parent: the suite, the search near the patch, and the known bugs there. */
final class PatchTrial implements AutoCloseable {
    final RevisionRun parent;

    /** Since the parent, which is the last revision that was built. */
    final Change change;

    final Guests unpatched;
    final Guests patched;
    final Contrast contrast;
    private final Review.Tools tools;
    private final BugTrials bugs;

    RevisionRun run;
    Exploration explored = Exploration.NONE;
    BugTrials.Report known = BugTrials.Report.NONE;

    PatchTrial(Review.Tools tools, RevisionRun parent, RevisionRun built) {
        this.tools = tools;
        this.parent = parent;
        change = new Change(parent.revision(), built.revision());
        List<KernelHeader.Block> added =
                new ArrayList<>(KernelHeader.of(built.revision()::read).blocks());
        Set<Integer> codes = KernelHeader.of(parent.revision()::read).codes();
        added.removeIf(block -> codes.contains(block.code()));
        run = built.given(built.suite().after(parent.suite(), added));
        Workers workers = tools.workers();
        unpatched = new Guests(workers, parent.built());
        patched = new Guests(workers, built.built());
        contrast = new Contrast(
                parent, tools.options().silenced(), (before, after) -> ThreeWays.of(before, after, workers.scene));
        bugs = new BugTrials(
                KnownBug.ALL.stream()
                        .filter(bug -> built.built().kernel().flavour() == Flavour.DEBUG
                                || !bug.session().script().hasSchedule())
                        .toList(),
                change,
                sessions -> workers.map(sessions, session -> parent.archive().play(session, unpatched)),
                sessions -> workers.map(sessions, patched::alone));
    }

    void play(Reach reach) {
        boolean first = tools.options().first();
        boolean searchesFirst = first && parent.probes() && hidesFromSuite();
        if (searchesFirst) {
            explored = search();
        }
        if (explored.found().isEmpty()) {
            playSuite(reach);
        }
        // Every session of a search would only fail, or spin, as the suite's have.
        boolean isWorthSearching = parent.probes() && run.probes() && !run.spins();
        if (isWorthSearching && !searchesFirst && !(first && fails())) {
            explored = search();
        }
        if (isWorthSearching && !(first && fails())) {
            tools.listener().step("playing the known bugs near the patch");
            known = bugs.report(
                    Stream.concat(contrast.fixed().stream(), explored.fixed().stream())
                            .toList(),
                    shown().toList());
        }
        run = tools.runner().count(run, patched);
    }

    /** Every finding on the patch. */
    Stream<Sighting> shown() {
        return Stream.concat(run.sightings(), explored.shown().stream());
    }

    /** The findings that the parent lacks in the same session. A cure may also take a reproducer on to another fault. */
    List<Sighting> unshared() {
        List<Sighting> all = new ArrayList<>(contrast.added);
        all.addAll(explored.found());
        known.played().forEach((before, after) -> after.headlines().stream()
                .filter(each -> each.rule().has(Trait.GRAVE) && !Contrast.hasAsMany(before, after, each))
                .forEach(all::add));
        return all;
    }

    boolean isOlder(Sighting seen) {
        return isOlder(seen, parent.of(seen.session()).or(() -> known.played().keySet().stream()
                .filter(each -> each.session().equals(seen.session()))
                .findFirst()));
    }

    /** {@code before} is its session on the parent, if that has been played. */
    private boolean isOlder(Sighting seen, Optional<Played> before) {
        boolean isOnlyReached =
                before.filter(played -> played.isStuckBy(seen.turn() == 0 ? Integer.MAX_VALUE : seen.turn() + 1))
                                .isPresent()
                        && seen.finding().source().isPresent()
                        && change.touched().stream().noneMatch(line -> line.function()
                                .equals(seen.finding().function()))
                        && KnownBug.explaining(seen).isEmpty();
        return isOnlyReached
                || Contrast.isAmong(
                        seen,
                        Stream.concat(
                                parent.sightings(),
                                known.played().keySet().stream().flatMap(Played::sightings)))
                || bugs.older(seen).isPresent();
    }

    private boolean fails() {
        return contrast.divergences().stream()
                        .anyMatch(each -> each.direction() == Direction.AWAY
                                && each.follows().isEmpty())
                || unshared().stream().anyMatch(each -> !isOlder(each));
    }

    private Exploration search() {
        Map<String, List<Sighting>> told = Stream.concat(
                        parent.sightings(), contrast.added.stream().filter(each -> !isOlder(each)))
                .collect(groupingBy(each -> each.finding().kind()));
        return Exploration.ofPatch(
                unpatched,
                patched,
                change,
                seen -> Contrast.isAmong(seen, told.getOrDefault(seen.finding().kind(), List.of()).stream()),
                this::isOlder,
                tools.options(),
                tools.listener());
    }

    /** Whether the change is to locks, or only to lines that the suite never runs. */
    private boolean hidesFromSuite() {
        Collection<Boolean> ran =
                parent.lines().of(change.reversed().added(), parent.revision()).values();
        return change.touchesLocks() || (!ran.isEmpty() && !ran.contains(true));
    }

    /** The guest repeats exactly, so a session that never reached the changed code on the parent is not played again. */
    private void playSuite(Reach reach) {
        Map<Case, Played> same = new HashMap<>();
        reach.onlyFunctions().ifPresent(changed -> parent.played()
                .filter(each ->
                        each.endedWell() && !each.ran(changed::contains) && !ReviewSuite.isUsers(each.session()))
                .forEach(each -> same.put(each.session(), each)));
        run = tools.runner().play(run.having(same), run.suite().cases(), patched::alone, played -> {
            contrast.with(played);
            return tools.options().first() && fails();
        });
        contrast.with(run);
    }

    @Override
    public void close() {
        try (unpatched) {
            patched.close();
        }
    }
}
