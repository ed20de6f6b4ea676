package c55.review;

import c55.linux.GuestBoard;
import c55.linux.build.Revision;
import c55.review.series.Change;
import c55.search.Confirmation;
import c55.search.Explorer;
import c55.search.Focus;
import c55.search.SecondOpinion;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Cameras;
import c55.testbench.check.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What failures, schedules and the fuzzer add to a review.
 *
 * @param found with a series, what the patch adds; else all that the base has. Each has been confirmed on a fresh boot
 * @param older what the patch shows and its parent does not, but is a known bug or one that the parent shows elsewhere
 * @param shown every finding of the patch's sessions
 */
record Exploration(
        List<Sighting> found, List<Sighting> older, List<Sighting> fixed, List<Sighting> shown, int sessions) {
    static final Exploration NONE = new Exploration(List.of(), List.of(), List.of(), List.of(), 0);

    /** One mistake often gives many findings, and each costs a boot. */
    private static final int MOST_CONFIRMED = 6;

    /** The base gets every failure and every departure, and if the review is thorough every schedule. */
    static Exploration ofBase(Guests guests, Revision base, Review.Options options, Explorer.Listener listener) {
        Explorer search = new Explorer(
                guests,
                new Callers(base).words(),
                Cameras.BOARDS.stream()
                        .collect(Collectors.toMap(
                                board -> board.camera().toString(), board -> board, (one, other) -> one, TreeMap::new)),
                listener);
        List<Played> played = new ArrayList<>(search.failures(Focus.EVERYTHING));
        played.addAll(search.departures(Focus.EVERYTHING));
        if (options.thorough()) {
            played.addAll(search.races(Focus.EVERYTHING));
        }
        List<Sighting> found = Contrast.distinct(
                played.stream().flatMap(each -> each.headlines().stream()).filter(each -> each.rule()
                        .has(Trait.GRAVE)));
        listener.step("confirming " + found.size() + " findings");
        return new Exploration(
                confirmed(found, guests, options.thorough() ? options.tries() / 4 : 0),
                List.of(),
                List.of(),
                List.of(),
                played.size());
    }

    /** {@code isTold} knows what the suite has shown on either kernel, and {@code isOlder} the known bugs. */
    static Exploration ofPatch(
            Guests unpatched,
            Guests patched,
            Change change,
            Predicate<Sighting> isTold,
            BiPredicate<Sighting, Optional<Played>> isOlder,
            Review.Options options,
            Explorer.Listener listener) {
        Callers now = new Callers(change.after());
        Callers before = new Callers(change.before());
        Focus touched = now.around(change.touched());
        if (touched.touched().isEmpty() && !options.thorough()) {
            return NONE;
        }
        Focus focus = options.thorough() ? Focus.EVERYTHING : touched;
        Focus oldFocus = options.thorough()
                ? Focus.EVERYTHING
                : before.around(change.reversed().touched());
        boolean seeksFixes =
                !options.first() && (options.thorough() || !oldFocus.touched().isEmpty());
        Map<String, GuestBoard> rare = DeviceProperties.boardsFor(touched, change.after());
        Explorer ours = new Explorer(patched, now.words(), rare, listener);
        Explorer theirs = new Explorer(unpatched, before.words(), rare, listener);

        List<Sighting> found = new ArrayList<>();
        List<Sighting> older = new ArrayList<>();
        List<Sighting> fixed = new ArrayList<>();
        Consumer<List<Played>> judge = played -> {
            Predicate<Sighting> isKnown = seen -> isOlder.test(
                            seen,
                            theirs.results()
                                    .filter(each -> each.session().equals(seen.session()))
                                    .findFirst())
                    || Contrast.isAmong(seen, theirs.results().flatMap(Played::sightings));
            List<Sighting> lacking = SecondOpinion.onlyOn(
                    ours,
                    played,
                    theirs,
                    seen -> isTold.test(seen)
                            || found.stream().anyMatch(known -> known.identity().equals(seen.identity())));
            Map<Boolean, List<Sighting>> sorted = lacking.stream().collect(Collectors.partitioningBy(isKnown));
            older.addAll(sorted.getOrDefault(true, List.of()));
            found.addAll(confirmed(
                    sorted.getOrDefault(false, List.of()).stream()
                            .limit(options.first() ? 2 : MOST_CONFIRMED)
                            .toList(),
                    patched,
                    0));
        };
        for (BiFunction<Explorer, Focus, List<Played>> part : partsFor(change)) {
            if (!options.first() || found.isEmpty()) {
                List<Played> played = part.apply(ours, focus);
                if (seeksFixes) {
                    fixed.addAll(SecondOpinion.onlyOn(theirs, part.apply(theirs, oldFocus), ours, isTold));
                }
                judge.accept(played);
            }
        }
        if (!options.first() || found.isEmpty()) {
            judge.accept(ours.fuzz(touched));
        }
        List<Sighting> shown = ours.results().flatMap(Played::sightings).toList();

        return new Exploration(found, older, fixed, shown, (int) ours.results().count());
    }

    /** The likeliest to find something comes first. */
    private static List<BiFunction<Explorer, Focus, List<Played>>> partsFor(Change change) {
        return change.touchesLocks()
                ? List.of(Explorer::dataRaces, Explorer::races, Explorer::failures, Explorer::departures)
                : List.of(Explorer::failures, Explorer::dataRaces, Explorer::races, Explorer::departures);
    }

    private static List<Sighting> confirmed(List<Sighting> found, Guests guests, int tries) {
        return guests.workers.map(found, each -> Confirmation.of(each, guests, tries)).stream()
                .flatMap(Optional::stream)
                .toList();
    }
}
