package c55.review;

import c55.linux.DriverCode;
import c55.linux.build.Linked;
import c55.review.bugs.KnownBug;
import c55.review.judging.Direction;
import c55.review.judging.Divergence;
import c55.review.judging.NewBlockJudge;
import c55.review.reach.Reach;
import c55.review.series.Change;
import c55.review.series.Series;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.testbench.check.SourceLine;
import c55.testbench.check.Trait;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what a patch's trial comes to. */
final class PatchReview {
    private final Review.Tools tools;
    private final int number;
    private final PatchTrial trial;

    PatchReview(Review.Tools tools, int number, PatchTrial trial) {
        this.tools = tools;
        this.number = number;
        this.trial = trial;
    }

    /** {@code change} is the patch's own. */
    ReviewResult.OfPatch result(Series.Applied patch, Change change, Reach reach) {
        RevisionRun run = trial.run;
        Set<String> untested = new LinkedHashSet<>(patch.unapplied());
        untested.addAll(Gaps.between(trial.parent, run));
        tools.workers().takeUnfinished().forEach(session -> untested.add(Gaps.unfinished(session)));
        untested.addAll(reach.untested(run.lines().files()));

        Map<Boolean, List<Sighting>> unshared =
                trial.unshared().stream().collect(Collectors.partitioningBy(trial::isOlder));
        List<Reported> findings = new ArrayList<>(reported(causes(unshared.getOrDefault(false, List.of()))));
        // A driver that no longer works shows few of its bugs.
        boolean works = findings.stream()
                .flatMap(each -> Stream.concat(Stream.of(each.finding()), each.also().stream()))
                .noneMatch(each ->
                        each.rule().equals(Divergence.FAILS) || each.rule().has(Trait.DAMAGES));
        Contrast.distinct(Stream.of(
                                unshared.getOrDefault(true, List.of()),
                                trial.contrast.elsewhere,
                                trial.explored.older())
                        .flatMap(List::stream))
                .forEach(each -> findings.add(Reported.of(each, Reported.Status.OLDER)));
        (works ? fixed() : List.<Sighting>of()).forEach(each -> findings.add(Reported.of(each, Reported.Status.FIXED)));
        return new ReviewResult.OfPatch(
                patch.subject(),
                change,
                ReviewResult.Build.BUILDS,
                tools.options().first() ? List.of() : newWarnings(),
                untested.stream().map(Series::printable).toList(),
                findings,
                new ReviewResult.Bugs(works ? names(trial.known.cured()) : List.of(), names(trial.known.uncured())),
                trial.contrast.shared(),
                run.lines().of(change.added(), run.revision()),
                Remarks.wires(trial.contrast.wires()),
                Remarks.of(change, run));
    }

    private static List<String> names(List<KnownBug> bugs) {
        return bugs.stream().map(KnownBug::name).toList();
    }

    private List<Cause> causes(List<Sighting> judged) {
        Suspects suspects = new Suspects(trial.change, trial.run.lines());
        List<Cause.Effect> effects = new ArrayList<>();
        judged.forEach(seen -> effects.add(new Cause.Effect(
                seen,
                true,
                suspects.of(
                        seen,
                        trial.run.of(seen.session()),
                        writers(seen, List.of(seen.finding().subject()))))));
        for (Divergence each : trial.contrast.divergences()) {
            if (each.direction() != Direction.TOWARDS) {
                Sighting seen = each.sighting();
                effects.add(new Cause.Effect(
                        seen,
                        each.direction() == Direction.AWAY,
                        suspects.of(seen, trial.run.of(seen.session()), writers(seen, each.fields()))));
            }
        }
        return Cause.of(effects, suspects.isOneEdit());
    }

    /** The lines that set some fields otherwise than the parent did. */
    private List<SourceLine> writers(Sighting seen, List<String> fields) {
        return fields.isEmpty()
                ? List.of()
                : trial.contrast.wiresIn(seen.session()).stream()
                        .filter(each -> fields.contains(each.before().field()))
                        .flatMap(each -> each.origin().stream())
                        .toList();
    }

    private List<Reported> reported(List<Cause> causes) {
        int tries = trial.run.spins() || causes.isEmpty() ? 0 : tools.options().tries() / causes.size();
        if (tries > 0) {
            tools.listener().step("shrinking the reproducers");
        }
        Reproducers reproducers = new Reproducers(trial.unpatched, trial.patched);
        List<Reproducers.Shown> shown = tools.workers()
                .map(
                        causes,
                        cause -> reproducers.of(
                                cause,
                                isAccepted(cause) ? 0 : tries,
                                !tools.options().first()));
        return IntStream.range(0, causes.size())
                .mapToObj(i -> reported(causes.get(i), shown.get(i), "patch" + number + "-" + (i + 1)))
                .toList();
    }

    private Reported reported(Cause cause, Reproducers.Shown shown, String name) {
        Cause.Effect first = cause.first();
        Sighting seen = shown.seen();
        // No single frame shows what is wrong with a new block.
        Optional<Reported.Reproducer> file = NewBlockJudge.RULES.contains(seen.rule())
                ? Optional.empty()
                : Optional.of(tools.files()
                        .add(seen, name + "-" + seen.rule(), trial.run.revision(), "patch" + number + ".diff"));
        return new Reported(
                cause.id(),
                first.isFault() ? Reported.Status.NEW : Reported.Status.CHANGED,
                seen.finding(),
                first.seen().session().name(),
                first.blame().map(Suspects.Blame::line),
                KnownBug.explaining(seen).map(KnownBug::name),
                cause.others(),
                file,
                shown.buffers(),
                isAccepted(cause));
    }

    private boolean isAccepted(Cause cause) {
        return tools.options().accepted().contains(cause.id());
    }

    /** Nothing is fixed while some session still shows it, or another sign of the same bug. */
    private List<Sighting> fixed() {
        List<Sighting> shown = Stream.concat(
                        trial.shown(), trial.known.played().values().stream().flatMap(Played::sightings))
                .toList();
        Stream<Sighting> ofCures = trial.known.played().keySet().stream()
                .flatMap(Played::sightings)
                .filter(each -> trial.known.cured().stream().anyMatch(bug -> bug.explains(each)));
        Stream<Sighting> gone = Stream.of(trial.contrast.fixed().stream(), trial.explored.fixed().stream(), ofCures)
                .flatMap(part -> part)
                .filter(each -> !Contrast.isStillIn(each, shown.stream()))
                .filter(each -> KnownBug.ALL.stream()
                        .noneMatch(bug -> bug.explains(each) && shown.stream().anyMatch(bug::explains)));
        return Contrast.distinct(Stream.concat(
                gone,
                trial.contrast.divergences().stream()
                        .filter(each -> each.direction() == Direction.TOWARDS)
                        .map(Divergence::sighting)));
    }

    /** The parent is compiled only if the patch has any. A warning is the same one if only its line has moved. */
    private List<String> newWarnings() {
        RevisionRun run = trial.run;
        Set<String> objects = new TreeSet<>();
        for (String file : trial.change.files()) {
            objects.addAll(
                    file.endsWith(".h") ? run.linked().matching(DriverCode.OBJECTS) : List.of(Linked.objectOf(file)));
        }
        objects.retainAll(run.linked().objects());
        List<String> now = new ArrayList<>(tools.workspace().warnings(run.revision(), objects));
        objects.retainAll(trial.parent.linked().objects());
        for (String old :
                now.isEmpty() ? List.<String>of() : tools.workspace().warnings(trial.parent.revision(), objects)) {
            now.stream()
                    .filter(each -> Remarks.unplaced(each).equals(Remarks.unplaced(old)))
                    .findFirst()
                    .ifPresent(now::remove);
        }
        return now.stream().map(Series::printable).toList();
    }
}
