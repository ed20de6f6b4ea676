package c55.review;

import static c55.review.Fakes.played;
import static c55.review.Fakes.run;
import static c55.review.Fakes.seen;
import static c55.review.Fakes.session;
import static c55.review.Fakes.turns;
import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.review.judging.Direction;
import c55.review.judging.Divergence;
import c55.review.judging.ThreeWays;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.testbench.check.Finding;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastTest {
    private static final Case ONE = session("one", new Step.Call(Ioctl.DQBUF, "mali-c55 fr"));
    private static final Case TWO = session("two", new Step.Call(Ioctl.ENUM_FMT, "mali-c55 fr"));
    private static final List<Case> SESSIONS = List.of(ONE, TWO);
    private static final List<Answer> BUFFER = buffer(5, 0xabc);
    private static final List<Answer> FORMATS = List.of(Answer.of(1, 2));
    private static final Finding STALE = seen("stats-stale", "ping is read in frame 3", "first", 5);

    private static List<Answer> buffer(int sequence, long crc) {
        return List.of(Answer.of(0, sequence, 0, 100, crc, 1, 0));
    }

    /** The port answers as {@link #BUFFER} and {@link #FORMATS} do. */
    private static Contrast between(List<Played> before, Played... after) {
        return new Contrast(
                        run(SESSIONS, before.toArray(Played[]::new)),
                        Set.of(),
                        (was, now) ->
                                ThreeWays.of(was, now, () -> turns(now.session().equals(ONE) ? BUFFER : FORMATS)))
                .with(run(SESSIONS, after));
    }

    @Test
    void aSessionThatTheParentDidNotFinishGivesNoFindingAndNoPass() {
        Played late = played(ONE, BUFFER, seen("late-swap", "it is wrong", "second", 12));

        assertThat(between(List.of(), late).added).isEmpty();
        assertThat(Gaps.between(run(List.of(ONE)), run(List.of(ONE), late)))
                .singleElement()
                .asString()
                .contains("'one' ran out of wall-clock time");
    }

    @Test
    void aFindingSurvivesMovedLinesARenameAndOtherNumbers() {
        Contrast contrast = between(
                List.of(played(ONE, BUFFER, STALE)),
                played(ONE, BUFFER, seen("stats-stale", "ping is read in frame 12", "renamed", 90)));

        assertThat(contrast.added).isEmpty();
        assertThat(contrast.fixed()).isEmpty();
        assertThat(contrast.shared()).isEqualTo(1);
    }

    @Test
    void aKnownCrashIsOlderInAnySessionButExcusesNoOtherCrash() {
        Finding known = seen("kernel-crash", "null pointer", "first", 5);
        Finding other = seen("kernel-crash", "null pointer", "second", 12);
        List<Played> before = List.of(played(ONE, BUFFER, known), played(TWO, FORMATS));

        Contrast moved = between(before, played(ONE, BUFFER), played(TWO, FORMATS, known));

        assertThat(moved.added).isEmpty();
        assertThat(moved.elsewhere).extracting(Sighting::finding).containsExactly(known);
        assertThat(moved.fixed()).as("some session still shows it").isEmpty();
        assertThat(between(before, played(ONE, BUFFER, known), played(TWO, FORMATS, other)).added)
                .extracting(Sighting::finding)
                .containsExactly(other);
    }

    @ParameterizedTest
    @CsvSource({
        "scaler-step, 5, 0xabd, buffer-changed",
        "stats-stale, 5, 0xabd, buffer-changed",
        "buffer-sequence, 6, 0xabc, ''",
        "buffer-sequence, 6, 0xabd, buffer-changed",
        "scaler-step, 6, 0xabc, answer-changed",
    })
    void aFixExcusesNothingElseInItsSession(String rule, int sequence, long crc, String left) {
        Finding bug = seen(rule, "it is wrong", "first", 5);

        Contrast contrast = between(List.of(played(ONE, BUFFER, bug)), played(ONE, buffer(sequence, crc)));

        assertThat(contrast.fixed()).extracting(Sighting::finding).containsExactly(bug);
        assertThat(contrast.divergences().stream()
                        .map(each -> each.sighting().rule().name())
                        .collect(Collectors.joining()))
                .isEqualTo(left);
    }

    @ParameterizedTest
    @CsvSource({"buffer-kept, 0", "scaler-step, 1"})
    void aPictureThatThePortLacksFollowsOnlyFromTheCureOfSomethingGrave(String rule, int changes) {
        Contrast contrast = between(
                List.of(played(ONE, buffer(5, 1), seen(rule, "it is wrong", "first", 5))), played(ONE, buffer(5, 2)));

        assertThat(contrast.divergences()).hasSize(changes);
    }

    @Test
    void aSessionThatNoLongerGetsThatFarFixesNothing() {
        Contrast contrast =
                between(List.of(played(ONE, BUFFER, STALE)), played(ONE, List.of(new Answer(11, List.of()))));

        assertThat(contrast.fixed()).isEmpty();
        assertThat(contrast.divergences()).extracting(Divergence::direction).containsExactly(Direction.AWAY);
    }
}
