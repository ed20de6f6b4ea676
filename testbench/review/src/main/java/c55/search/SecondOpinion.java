package c55.search;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toSet;

import c55.judges.driver.KernelReports;
import c55.judges.driver.RaceJudge;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import c55.testbench.check.Trait;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks one kernel about what a search has found on another. */
public final class SecondOpinion {
    private static final Logger LOG = LoggerFactory.getLogger(SecondOpinion.class);
    /** How many holds of a scene are tried before a race is said not to be in it. */
    private static final int HOLDS = 64;

    private final Explorer asked;
    private final Explorer finder;

    private SecondOpinion(Explorer asked, Explorer finder) {
        this.asked = asked;
        this.finder = finder;
    }

    /**
     * What the finder's sessions showed and the other kernel does not, with one of each identity.
     *
     * @param isTold says which findings need no opinion
     */
    public static List<Sighting> onlyOn(
            Explorer finder, List<Played> found, Explorer asked, Predicate<Sighting> isTold) {
        SecondOpinion opinion = new SecondOpinion(asked, finder);
        List<List<Sighting>> troubles = found.stream()
                .map(each -> each.sightings()
                        .filter(seen -> seen.rule().has(Trait.GRAVE) && !isTold.test(seen))
                        .toList())
                .filter(some -> !some.isEmpty())
                .toList();
        asked.play(troubles.stream().map(some -> some.get(0).session()).filter(SecondOpinion::isSwept));
        Map<String, Sighting> lacking = new LinkedHashMap<>();
        for (List<Sighting> some : troubles) {
            // A session's later findings most likely follow from its first, unless that is only a wrong number.
            for (Sighting seen : some) {
                if (lacking.containsKey(seen.identity()) || !opinion.has(seen.session(), seen.finding())) {
                    lacking.putIfAbsent(seen.identity(), seen);
                    if (!seen.rule().has(Trait.OF_SEQUENCE_NUMBERS)) {
                        break;
                    }
                }
            }
        }
        LOG.debug("{} sessions had grave findings, and the other kernel lacks {}", troubles.size(), lacking.keySet());
        return List.copyOf(lacking.values());
    }

    private static Stream<Finding> grave(Played played) {
        return played.findings().stream().filter(finding -> finding.rule().has(Trait.GRAVE));
    }

    /** Such a session means the same on both kernels, so it is held to its own twin. */
    private static boolean isSwept(Case session) {
        return !session.name().equals(Mutator.boards().get(0).name())
                && !session.script().hasSchedule();
    }

    /** A patch may have moved a failure or a hold, so its neighbours are tried too. */
    private boolean has(Case session, Finding finding) {
        // A session that was not finished might have shown it.
        Predicate<Played> shows = each -> each.isUnfinished()
                || each.findings().stream()
                        .anyMatch(own -> isAlike(own, finding, session.script().hasSchedule()));
        boolean anywhere = finding.rule().equals(RaceJudge.RACE);
        if ((!isSwept(session)
                        && asked.results()
                                .filter(each ->
                                        anywhere || each.session().name().equals(session.name()))
                                .anyMatch(shows))
                || asked.play(Stream.of(session)).stream().anyMatch(shows)) {
            return true;
        }
        // A crash hides all that would have followed it, so then any session may show it.
        if (asked.play(Stream.of(session)).stream()
                        .flatMap(SecondOpinion::grave)
                        .anyMatch(own -> own.rule().equals(KernelReports.CRASH))
                && asked.results().anyMatch(shows)) {
            return true;
        }
        Attempt theirs = finder.attemptOf(session).orElse(null);
        if (theirs == null) {
            return false;
        }
        if (isSwept(session)) {
            return asked
                    .attempt(asked.sweep()
                            .filter(each -> each.session().board().equals(session.board())
                                    && mayBeOne(each.function(), theirs.function())))
                    .stream()
                    .anyMatch(shows);
        }
        Focus round = new Focus(
                Set.of(theirs.function()),
                theirs.stack().stream().map(SourceLine::function).collect(toSet()),
                Set.of());
        List<Attempt> nearest = asked.holdsOf(session.name())
                .sorted(comparingInt(each -> round.distance(each.stack())))
                .toList();
        return IntStream.of(HOLDS / 8, HOLDS)
                .anyMatch(count ->
                        asked.attempt(nearest.stream().limit(count)).stream().anyMatch(shows));
    }

    /** Which access of a function is the first to meet freed memory depends on where its thread was held. */
    private boolean isAlike(Finding own, Finding theirs, boolean held) {
        Rule rule = own.rule();
        boolean isPlaced = own.source().isPresent() && !rule.has(Trait.PLACELESS);
        boolean isOnePerFunction = !rule.has(Trait.SEVERAL_IN_A_FUNCTION) || (held && rule.has(Trait.DAMAGES));
        return rule.equals(theirs.rule())
                && (rule.has(Trait.PLACELESS)
                        || own.source().isPresent() == theirs.source().isPresent())
                && (!isPlaced || mayBeOne(own.function(), theirs.function()))
                && ((isPlaced && isOnePerFunction) || mayBeOne(own.subject(), theirs.subject()));
    }

    /** A name that only one of the two kernels has may have been changed, and so stands for any. */
    private boolean mayBeOne(String own, String theirs) {
        return own.equals(theirs)
                || (asked.words.contains(own) && !finder.words.contains(own))
                || (finder.words.contains(theirs) && !asked.words.contains(theirs));
    }
}
