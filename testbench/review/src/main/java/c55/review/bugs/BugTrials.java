package c55.review.bugs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import c55.calls.Answer;
import c55.review.series.Change;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Plays known bugs' reproducers on a patch and on its parent, as they are needed. Only one thread may use it. */
public final class BugTrials {
    /**
     * What a patch has done to the bugs near it.
     *
     * @param uncured those whose code it works on, and which remain
     * @param played each reproducer on the parent, and then on the patch
     */
    public record Report(List<KnownBug> cured, List<KnownBug> uncured, Map<Played, Played> played) {
        public static final Report NONE = new Report(List.of(), List.of(), Map.of());
    }

    private final List<KnownBug> bugs;
    private final List<Change.Edit> edits;
    private final Side parent;
    private final Side patched;

    private static final class Side {
        private final Function<List<Case>, List<Played>> player;
        private final Map<String, Played> played = new HashMap<>();

        Side(Function<List<Case>, List<Played>> player) {
            this.player = player;
        }

        void play(List<KnownBug> wanted) {
            player.apply(wanted.stream()
                            .filter(bug -> !played.containsKey(bug.name()))
                            .map(KnownBug::session)
                            .toList())
                    .forEach(each -> played.put(each.session().name(), each));
        }

        Played of(KnownBug bug) {
            play(List.of(bug));
            return requireNonNull(played.get(bug.name()));
        }

        List<Sighting> signsOf(KnownBug bug) {
            return of(bug).sightings().filter(bug::explains).toList();
        }
    }

    /** Each function plays sessions on one kernel. */
    public BugTrials(
            List<KnownBug> bugs,
            Change change,
            Function<List<Case>, List<Played>> onParent,
            Function<List<Case>, List<Played>> onPatch) {
        this.bugs = bugs;
        edits = change.edits();
        parent = new Side(onParent);
        patched = new Side(onPatch);
    }

    /** The known bug that a finding on the patch is, unless the patch has brought that bug in. */
    public Optional<KnownBug> older(Sighting seen) {
        return bugs.stream()
                .filter(bug -> bug.explains(seen) && (!parent.signsOf(bug).isEmpty() || isOnlyReached(bug)))
                .findFirst();
    }

    /** The parent does not get as far as the bug, and the patch leaves its code alone. */
    private boolean isOnlyReached(KnownBug bug) {
        Predicate<Played> streams = played -> played.ran(function -> function.endsWith("_isr"));
        return !bug.isWorkedOnBy(edits)
                && (goesAnotherWay(bug) || streams.test(parent.of(bug)) != streams.test(patched.of(bug)));
    }

    /**
     * Tries those near the patch, and those that seem to have gone.
     *
     * @param gone findings of the parent's that the patch has not shown
     * @param shown all that it has shown
     */
    public Report report(List<Sighting> gone, List<Sighting> shown) {
        Set<String> functions =
                edits.stream().map(edit -> edit.place().function()).collect(toSet());
        List<KnownBug> near = bugs.stream()
                .filter(bug -> bug.isNear(functions) || gone.stream().anyMatch(bug::explains))
                .toList();
        parent.play(near);
        patched.play(near);
        List<KnownBug> cured = new ArrayList<>();
        List<KnownBug> uncured = new ArrayList<>();
        Map<Played, Played> played = new LinkedHashMap<>();
        for (KnownBug bug : near) {
            played.put(parent.of(bug), patched.of(bug));
            if (parent.signsOf(bug).isEmpty()) {
                continue;
            }
            if (remains(bug) || shown.stream().anyMatch(bug::explains)) {
                if (bug.isWorkedOnBy(edits)) {
                    uncured.add(bug);
                }
            } else if (wasTried(bug)) {
                cured.add(bug);
            }
        }
        return new Report(cured, uncured, played);
    }

    /** Whether one kernel refuses a call of its reproducer that the other takes. */
    private boolean goesAnotherWay(KnownBug bug) {
        List<Answer> before = parent.of(bug).answers();
        List<Answer> after = patched.of(bug).answers();
        return IntStream.range(0, Math.min(before.size(), after.size()))
                        .anyMatch(i -> before.get(i).failed() != after.get(i).failed())
                || before.size() != after.size();
    }

    /** Its function may have another name now. */
    private boolean remains(KnownBug bug) {
        Set<String> kinds =
                parent.signsOf(bug).stream().map(each -> each.finding().kind()).collect(toSet());
        return patched.of(bug)
                .sightings()
                .anyMatch(each ->
                        bug.explains(each) || kinds.contains(each.finding().kind()));
    }

    /** A hold that names a function may miss it now. So may a reproducer that other code now refuses. A failure may have lost its call, and that is a cure. */
    private boolean wasTried(KnownBug bug) {
        Played after = patched.of(bug);
        boolean wasHeld = after.turns().stream()
                .flatMap(turn -> turn.marks().stream())
                .anyMatch(mark -> mark.note().kind().equals("held"));
        long refusedBefore =
                parent.of(bug).answers().stream().filter(Answer::failed).count();
        boolean isShutOut = after.answers().stream().filter(Answer::failed).count() > refusedBefore
                && !edits.stream().map(edit -> edit.place().function()).anyMatch(bug.code()::contains);
        return !isShutOut
                && after.endedWell()
                && after.end().works()
                && (wasHeld || !after.session().script().hasSchedule());
    }
}
