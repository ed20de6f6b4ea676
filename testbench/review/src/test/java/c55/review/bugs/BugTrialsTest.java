package c55.review.bugs;

import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Answer;
import c55.linux.SessionFile;
import c55.review.Fakes;
import c55.review.Review;
import c55.review.series.Change;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class BugTrialsTest {
    private static final Finding LEAK = Fakes.seen("memory-leak", "controls", "first", 5);
    private static final KnownBug BUG = new KnownBug(
            "leak",
            List.of(new KnownBug.Sign("memory-leak", "first", Pattern.compile(""))),
            Set.of("first"),
            Pattern.compile("helper"),
            List.of(),
            Map.of(),
            SessionFile.parse("c55-calls 1 sensor\nSTREAMON 'mali-c55 fr'\n", Path.of("leak.calls")));
    private static final Change AT_IT = Fakes.change("helper(a,", "helper(a + 1,");
    private static final Change BESIDE_IT = Fakes.change("1);", "2);");
    private static final Sighting ELSEWHERE = new Sighting(Fakes.session("other"), LEAK);

    private static Function<List<Case>, List<Played>> showing(Answer answer, Finding... findings) {
        return sessions -> sessions.stream()
                .map(session -> Fakes.played(session, List.of(answer), findings))
                .toList();
    }

    private static BugTrials.Report report(Change change, List<Sighting> shown, Finding... left) {
        return new BugTrials(List.of(BUG), change, showing(Answer.of(), LEAK), showing(Answer.of(), left))
                .report(List.of(), shown);
    }

    @Test
    void aBugIsCuredOnlyIfNoSessionShowsItAnyMore() {
        assertThat(report(AT_IT, List.of()).cured()).containsExactly(BUG);
        assertThat(report(AT_IT, List.of(ELSEWHERE)).cured()).isEmpty();
        assertThat(report(AT_IT, List.of(), Fakes.seen("memory-leak", "controls", "renamed", 5))
                        .cured())
                .isEmpty();
    }

    @Test
    void aReproducerThatOtherCodeRefusesShowsNoCure() {
        Function<Change, List<KnownBug>> cured = change -> new BugTrials(
                        List.of(BUG), change, showing(Answer.of(), LEAK), showing(new Answer(67, List.of())))
                .report(List.of(ELSEWHERE), List.of())
                .cured();

        assertThat(cured.apply(Fakes.change("return 2", "return 3"))).isEmpty();
        assertThat(cured.apply(AT_IT)).containsExactly(BUG);
    }

    @Test
    void onlyWorkOnItsCodeIsToldThatItRemains() {
        assertThat(report(AT_IT, List.of(), LEAK).uncured()).containsExactly(BUG);
        assertThat(report(BESIDE_IT, List.of(), LEAK).uncured()).isEmpty();
    }

    @Test
    void aBugThatThePatchBringsBackIsItsOwnButOneThatItOnlyReachesIsOlder() {
        Function<List<Case>, List<Played>> leaks = showing(Answer.of(), LEAK);
        Function<List<Case>, List<Played>> refuses = showing(new Answer(22, List.of()));

        assertThat(new BugTrials(List.of(BUG), BESIDE_IT, leaks, leaks).older(ELSEWHERE))
                .contains(BUG);
        assertThat(new BugTrials(List.of(BUG), BESIDE_IT, showing(Answer.of()), leaks).older(ELSEWHERE))
                .isEmpty();
        assertThat(new BugTrials(List.of(BUG), BESIDE_IT, refuses, leaks).older(ELSEWHERE))
                .contains(BUG);
        assertThat(new BugTrials(List.of(BUG), AT_IT, refuses, leaks).older(ELSEWHERE))
                .isEmpty();
    }

    @Test
    void everySignNamesARealRule() {
        assertThat(Review.rules().stream().map(Rule::name))
                .containsAll(KnownBug.ALL.stream()
                        .flatMap(bug -> bug.signs().stream())
                        .map(KnownBug.Sign::rule)
                        .toList());
    }
}
