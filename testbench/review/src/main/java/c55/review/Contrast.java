package c55.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import c55.review.judging.Direction;
import c55.review.judging.Divergence;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.play.Wires;
import c55.search.suite.Case;
import c55.testbench.check.Trait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What a patch's sessions show that its parent's do not, and the other way round. */
final class Contrast {
    /** Findings that the parent shows in no session. */
    final List<Sighting> added = new ArrayList<>();

    /** Those that it shows only in others. */
    final List<Sighting> elsewhere = new ArrayList<>();

    private final RevisionRun parent;
    private final Set<String> silenced;
    private final BiFunction<Played, Played, List<Divergence>> threeWays;
    private final List<Divergence> divergences = new ArrayList<>();
    private final Map<Case, Played> patched = new LinkedHashMap<>();
    private final Set<String> shared = new HashSet<>();

    Contrast(RevisionRun parent, Set<String> silenced, BiFunction<Played, Played, List<Divergence>> threeWays) {
        this.parent = parent;
        this.silenced = silenced;
        this.threeWays = threeWays;
    }

    /** Takes in the sessions that are new to it. All that one shows would look new if the parent did not finish it, or had no driver there. */
    Contrast with(RevisionRun run) {
        run.played().filter(after -> !patched.containsKey(after.session())).forEach(after -> {
            Optional<Played> before = parent.of(after.session());
            if (before.map(played -> played.end().works())
                    .orElse(!parent.suite().cases().contains(after.session()))) {
                patched.put(after.session(), after);
                after.sightings().forEach(each -> sort(each, after, before));
                before.stream()
                        .flatMap(played -> threeWays.apply(played, after).stream())
                        .filter(each ->
                                !silenced.contains(each.sighting().rule().name()))
                        .forEach(divergences::add);
            }
        });
        return this;
    }

    private void sort(Sighting seen, Played after, Optional<Played> before) {
        if (before.filter(played -> hasAsMany(played, after, seen)).isPresent()) {
            shared.add(seen.identity());
        } else {
            (isAmong(seen, parent.sightings()) ? elsewhere : added).add(seen);
        }
    }

    /** In one session any finding of its kind will do, so a function may be renamed or split. */
    static boolean hasAsMany(Played one, Played other, Sighting seen) {
        ToLongFunction<Played> count = played -> played.findings().stream()
                .filter(each -> each.kind().equals(seen.finding().kind()))
                .count();
        return count.applyAsLong(one) >= count.applyAsLong(other);
    }

    static boolean isAmong(Sighting seen, Stream<Sighting> others) {
        return others.anyMatch(other -> other.covers(seen));
    }

    /** However it is brought about there. */
    static boolean isStillIn(Sighting seen, Stream<Sighting> others) {
        return others.anyMatch(other -> other.identity().equals(seen.identity())
                && other.finding().kind().equals(seen.finding().kind()));
    }

    int shared() {
        return shared.size();
    }

    /** Other numbers or statistics are part of a cure, if the judges of those now find less. Those judges hold the rest. */
    List<Divergence> divergences() {
        Set<Trait> cured = parent.played()
                .filter(before -> patched.containsKey(before.session()))
                .flatMap(before -> before.sightings()
                        .filter(each -> !hasAsMany(requireNonNull(patched.get(before.session())), before, each)))
                .flatMap(each -> each.rule().traits().stream())
                .collect(toSet());
        Set<String> mended = divergences.stream()
                .filter(each -> each.direction() == Direction.TOWARDS)
                .flatMap(each -> each.fields().stream())
                .collect(toSet());
        return divergences.stream()
                .filter(each -> each.follows().filter(cured::contains).isEmpty() && !onlyFollows(each, mended))
                .toList();
    }

    /** The port has no opinion of some buffers. One that only has fields which other sessions show to be mended is no news. */
    private boolean onlyFollows(Divergence change, Set<String> mended) {
        if (change.direction() != Direction.SIDEWAYS
                || !change.sighting().rule().equals(Divergence.BUFFER)) {
            return false;
        }
        if (wasSpoilt(change)) {
            return true;
        }
        List<String> fields = change.fields().isEmpty()
                ? wiresIn(change.sighting().session()).stream()
                        .map(each -> each.before().field())
                        .toList()
                : change.fields();
        return !fields.isEmpty() && mended.containsAll(fields);
    }

    /** Whether the parent had a finding by then which the patch does not, and which is about one of the fields or, with no fields, is grave. */
    private boolean wasSpoilt(Divergence change) {
        Sighting buffer = change.sighting();
        Played before = parent.of(buffer.session()).orElseThrow();
        return before.sightings()
                .filter(each -> change.fields().isEmpty()
                        ? each.rule().has(Trait.GRAVE)
                        : change.fields().contains(each.finding().subject()))
                .anyMatch(each -> each.turn() <= buffer.turn()
                        && !hasAsMany(requireNonNull(patched.get(buffer.session())), before, each));
    }

    /** A finding is fixed if it has gone from every session, and one of those still does all that it did. */
    List<Sighting> fixed() {
        List<Sighting> fixed = new ArrayList<>();
        parent.sightings()
                .collect(groupingBy(Sighting::identity, LinkedHashMap::new, toList()))
                .values()
                .forEach(all -> {
                    if (all.stream().allMatch(this::hasGone)) {
                        all.stream()
                                .filter(each -> wentWell(each.session()))
                                .findFirst()
                                .ifPresent(fixed::add);
                    }
                });
        return fixed;
    }

    private boolean hasGone(Sighting seen) {
        Played after = patched.get(seen.session());
        return after != null
                && !hasAsMany(after, parent.of(seen.session()).orElseThrow(), seen)
                && !isStillIn(seen, patched.values().stream().flatMap(Played::sightings));
    }

    private boolean wentWell(Case session) {
        return requireNonNull(patched.get(session)).endedWell()
                && divergences.stream()
                        .map(Divergence::sighting)
                        .noneMatch(each -> each.rule().equals(Divergence.FAILS)
                                && each.session().equals(session));
    }

    /** Of one session, or of none if the parent lacks it. */
    List<Wires.Difference> wiresIn(Case session) {
        Played after = patched.get(session);
        return parent.of(session)
                .filter(unused -> after != null)
                .map(before -> Wires.between(
                        before.wires(),
                        requireNonNull(after).wires(),
                        Math.min(before.turns().size(), after.turns().size())))
                .orElse(List.of());
    }

    List<Wires.Difference> wires() {
        return patched.keySet().stream()
                .flatMap(session -> wiresIn(session).stream())
                .toList();
    }

    /** One of each identity, the gravest first, each from the session in which it came soonest. */
    static List<Sighting> distinct(Stream<Sighting> sightings) {
        return sightings
                .collect(toMap(
                        Sighting::identity,
                        each -> each,
                        BinaryOperator.minBy(comparingInt(Sighting::turn)),
                        LinkedHashMap::new))
                .values()
                .stream()
                .sorted(comparing(each -> each.rule().severity()))
                .toList();
    }
}
