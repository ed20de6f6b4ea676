package c55.search;

import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.ScriptShrinker;
import c55.calls.Step;
import c55.search.play.Expectations;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.search.suite.Lifetime;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Cuts a session down to what a finding needs, in guests that are kept, and then plays that on a boot of its own. */
public final class Confirmation {
    private static final Logger LOG = LoggerFactory.getLogger(Confirmation.class);

    /** A try that needs a boot counts as so many. */
    private static final int BOOT = 8;

    /** Plays a session on each kernel that a finding needs, and looks for the finding. */
    @FunctionalInterface
    public interface Witness {
        Optional<Sighting> sees(Case session, BiFunction<Guests, Case, Played> player);
    }

    private final Sighting found;
    private final Witness witness;
    private final Map<Guests, Guests.Lane> lanes = new HashMap<>();
    private int triesLeft;

    private Confirmation(Sighting found, Witness witness, int tries) {
        this.found = found;
        this.witness = witness;
        triesLeft = tries;
    }

    /** Of a judge's finding. Empty if a fresh boot does not show it. It runs on the caller's thread. */
    public static Optional<Sighting> of(Sighting found, Guests guests, int tries) {
        return of(
                found,
                tries,
                (session, player) -> guests.isStopped()
                        ? Optional.empty()
                        : player.apply(guests, session)
                                .sightings()
                                .filter(each -> found.finding().repeats(each.finding()))
                                .findFirst()
                                .filter(each -> !each.rule().equals(Expectations.REFUSED)
                                        || !isRefusedAnyway(session, calm -> player.apply(guests, calm))));
    }

    public static Optional<Sighting> of(Sighting found, int tries, Witness witness) {
        Confirmation confirmation = new Confirmation(found, witness, tries);
        try {
            Stream<Case> shorter = tries == 0
                    ? Stream.of()
                    : confirmation.shrunk().stream().flatMap(session -> Lifetime.trimmed(session).stream());
            return Stream.concat(shorter.toList().stream(), Stream.of(found.session()))
                    .distinct()
                    .flatMap(session -> witness.sees(session, Guests::alone).stream())
                    .findFirst();
        } finally {
            confirmation.lanes.values().forEach(Guests.Lane::close);
        }
    }

    /** Some findings need a trace, or a guest that ends. */
    private Optional<Case> shrunk() {
        for (BiFunction<Guests, Case, Played> player :
                List.<BiFunction<Guests, Case, Played>>of(this::inLane, this::afresh)) {
            Predicate<List<Step>> shows = body -> triesLeft > 0
                    && witness.sees(found.session().around(body), player).isPresent();
            for (List<Step> start : starts()) {
                if (shows.test(start)) {
                    List<Step> body = ScriptShrinker.shrink(
                                    new Script(found.session().input(), start),
                                    triesLeft,
                                    fewer -> shows.test(fewer.steps()))
                            .steps();
                    LOG.debug("{} needs {} of {} steps", found.identity(), body.size(), start.size());
                    return Optional.of(found.session().around(body));
                }
            }
        }
        return Optional.empty();
    }

    /** The round in which it came, then that with the one before, and then everything. */
    private List<List<Step>> starts() {
        Case whole = found.session();
        if (whole.equals(whole.around(whole.body()))) {
            return List.of(whole.body());
        }
        List<Integer> rounds = whole.roundsOfTurns();
        int last = rounds.get(Math.min(found.turn(), rounds.size() - 1));
        Stream<List<Step>> near = IntStream.of(last, Math.max(0, last - 1))
                .mapToObj(first -> whole.rounds().subList(first, last + 1).stream()
                        .flatMap(List::stream)
                        .toList());
        return Stream.concat(near, Stream.of(whole.body())).distinct().toList();
    }

    private Played inLane(Guests guests, Case session) {
        Played played = lanes.computeIfAbsent(guests, Guests::lane).play(session);
        triesLeft -= played.spoiled() ? BOOT : 1;
        return played;
    }

    private Played afresh(Guests guests, Case session) {
        triesLeft -= 2 * BOOT;
        return guests.alone(session);
    }

    /** A call is refused too if its set-up has been cut, so it must still work where nothing is disturbed. */
    private static boolean isRefusedAnyway(Case session, Function<Case, Played> player) {
        Set<Ioctl> upsets = session.isDisturbed()
                ? EnumSet.of(Ioctl.FAIL, Ioctl.HOLD)
                : EnumSet.of(Ioctl.UNBIND, Ioctl.BIND, Ioctl.SUSPEND);
        List<Step> calm = session.body().stream()
                .filter(step -> !(step instanceof Step.Call call && upsets.contains(call.ioctl())))
                .map(step -> step instanceof Step.Call call ? call.inThread(false) : step)
                .toList();
        return !calm.equals(session.body())
                && player.apply(session.around(calm)).findings().stream()
                        .anyMatch(finding -> finding.rule().equals(Expectations.REFUSED));
    }
}
