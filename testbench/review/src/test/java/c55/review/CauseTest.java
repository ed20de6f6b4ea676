package c55.review;

import static org.assertj.core.api.Assertions.assertThat;

import c55.search.play.Sighting;
import c55.testbench.check.Finding;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CauseTest {
    private static Cause.Effect effect(String rule, String title, String function, int line, int edit) {
        Sighting seen = new Sighting(Fakes.session("s"), Fakes.seen(rule, title, function, line));
        Suspects.Blame blame =
                new Suspects.Blame(new SourceLine(function, Fakes.FILE, line), edit, Suspects.Basis.SEEN);
        return new Cause.Effect(seen, true, Optional.of(blame));
    }

    private static String idOf(Cause.Effect... effects) {
        return Cause.of(List.of(effects), true).get(0).id();
    }

    @Test
    void oneRaceIsOneFindingAtTheSideThatAllItsReportsHave() {
        Cause.Effect reset = effect("data-race", "count", "stop", 9, 0);

        List<Cause> causes = Cause.of(
                List.of(
                        effect("data-race", "count", "stats", 40, 1),
                        reset,
                        reset,
                        effect("memory-leak", "m", "stop", 9, 0)),
                false);

        assertThat(causes).hasSize(2);
        assertThat(causes).extracting(Cause::first).contains(reset);
    }

    @Test
    void whatOneEditBreaksIsOneFindingAndAJudgeSpeaksForIt() {
        Cause.Effect judge = effect("params-lost", "gain", "gains", 5, 0);

        List<Cause> causes = Cause.of(
                List.of(
                        effect("buffer-changed", "picture", "gains", 5, 0),
                        judge,
                        effect("buffer-changed", "crop", "crop", 50, 1)),
                false);

        assertThat(causes).hasSize(2);
        assertThat(causes.get(0).first()).isEqualTo(judge);
        assertThat(causes.get(0).others()).extracting(Finding::title).containsExactly("picture");
    }

    @Test
    void anIdSurvivesOtherLinesAndValuesButNotAnotherSubject() {
        assertThat(idOf(effect("params-lost", "gain is 3", "gains", 5, 0)))
                .matches("params-lost-\\p{XDigit}{5}")
                .isEqualTo(idOf(effect("params-lost", "gain is 40", "gains", 77, 2)))
                .isNotEqualTo(idOf(effect("params-lost", "offset is 3", "gains", 5, 0)));
    }

    @Test
    void acceptingAChangeDoesNotAcceptMoreOfItLater() {
        Function<String, Cause.Effect> change = title ->
                new Cause.Effect(effect("answer-changed", title, "f", 1, 0).seen(), false, Optional.empty());

        assertThat(idOf(change.apply("pattern"))).isNotEqualTo(idOf(change.apply("pattern"), change.apply("size")));
    }
}
