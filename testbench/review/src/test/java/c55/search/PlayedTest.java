package c55.search;

import static c55.search.Sessions.seen;
import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.judges.driver.Judges;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.Trait;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlayedTest {
    private static Stream<String> headlines(Finding... findings) {
        return Sessions.played(Sessions.BOARD, List.of(findings), List.of(), new BitSet(), true).headlines().stream()
                .map(Sighting::identity);
    }

    @Test
    void oneCauseGivesOneHeadlineOfEachFamily() {
        assertThat(headlines(
                        seen("registration-leak", "a node", "register"),
                        seen("memory-leak", "memory", "controls"),
                        seen("kernel-memory", "a read of 8 bytes", "probe"),
                        seen("kernel-crash", "null pointer", "remove"),
                        seen("data-race", "two contexts touch count", "handler"),
                        seen("data-race", "two contexts touch queue", "handler")))
                .containsExactly(
                        "registration-leak in register",
                        "kernel-memory: a read of N bytes in probe",
                        "data-race: two contexts touch count in handler",
                        "data-race: two contexts touch queue in handler");
    }

    @Test
    void aRefusalIsTheSameWhereverTheThreadWasHeld() {
        assertThat(seen("call-refused", "STREAMON fails with EALREADY", "one").identity())
                .isEqualTo(seen("call-refused", "STREAMON fails with EALREADY", "two")
                        .identity())
                .isNotEqualTo(
                        seen("call-refused", "STREAMON fails with EPIPE", "one").identity());
    }

    @Test
    void rewordingAFindingChangesNothing() {
        Finding first = seen("data-race", "count", "handler");
        Finding reworded = new Finding(first.rule(), first.subject(), "other words", first.evidence());

        assertThat(reworded.identity()).isEqualTo(first.identity());
        assertThat(reworded.repeats(first)).isTrue();
        assertThat(seen("data-race", "count", "start").repeats(first)).isFalse();
    }

    /** A rule that is not grave is left out of the failure sweeps and the schedules, so that must be meant. */
    @Test
    void onlyTheseOfTheJudgesRulesNeedACalmSession() {
        assertThat(Judges.rules().stream()
                        .filter(rule -> !rule.has(Trait.GRAVE))
                        .map(Rule::name))
                .containsExactlyInAnyOrder(
                        "disturbed",
                        "failure-unused",
                        "buffer-unwritten",
                        "buffer-payload",
                        "buffer-timestamp",
                        "buffer-sequence",
                        "format-while-busy",
                        "small-buffer-taken",
                        "command-hang",
                        "timed-out",
                        "pads-mismatch",
                        "params-lost",
                        "params-inherited",
                        "stats-mismatch");
    }

    @Test
    void aDisturbedSessionCountsOnlyWhatIsGrave() {
        Case calm = Sessions.BOARD;
        Case held = calm.around(List.of(new Step.Call(Ioctl.HOLD, "handler", 1, 45, 1, 0)));
        Finding late = seen("late-swap", "late", "handler");

        assertThat(List.of(
                        calm.counts().test(late),
                        held.counts().test(late),
                        held.counts().test(seen("buffer-kept", "kept", "stop"))))
                .containsExactly(true, false, true);
    }

    @Test
    void aValueOutOfRangeIsTheDriversUnlessAProgramSentIt() {
        assertThat(Stream.of("metering_awb.nodes_used_vert is 209", "fr_scaler.hfilt_coefset is 8")
                        .map(title -> Sessions.BOARD.counts().test(seen("value-range", title, "f"))))
                .containsExactly(false, true);
    }
}
