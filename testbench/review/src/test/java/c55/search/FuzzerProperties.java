package c55.search;

import static c55.search.Sessions.BOARD;
import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.Step;
import c55.linux.PortVocabulary;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FuzzerProperties {
    private static final Step.Call DEADLY = new Step.Call(Ioctl.UNBIND, "mali-c55", 1);

    /** Some generations, each of which is kept whole. */
    private static List<Case> generations(long seed, Case board, boolean disturbs, int each) {
        Fuzzer fuzzer = new Fuzzer(seed, disturbs, played -> true);
        List<Case> all = new ArrayList<>();
        for (int generation = 0; generation < 4; generation++) {
            for (Case session : fuzzer.next(board, each)) {
                all.add(session);
                fuzzer.take(Sessions.well(session, all.size()));
            }
        }
        return all;
    }

    @Property(tries = 10, seed = "1")
    void aSeedGivesTheSameSessionsAndEachSurvivesItsFile(@ForAll long seed) {
        Case board = Mutator.boards().get(Math.floorMod(seed, Mutator.boards().size()));
        List<Case> sessions = generations(seed, board, true, 8);

        assertThat(sessions).isEqualTo(generations(seed, board, true, 8));
        for (Case session : sessions) {
            assertThat(Script.parse(session.script().text(PortVocabulary.WORDS), Path.of("file"), PortVocabulary.WORDS))
                    .contains(session.script());
        }
    }

    @Test
    void itMakesEveryCallThatAnEntityTakesAndMostSessionsStream() {
        List<Case> sessions = generations(1, BOARD, true, 150);

        assertThat(sessions.stream()
                        .flatMap(session -> session.script().calls().stream())
                        .map(Step.Call::ioctl)
                        .distinct())
                .containsAll(
                        Stream.of(Ioctl.values()).filter(Ioctl::needsEntity).toList())
                .contains(Ioctl.FAIL, Ioctl.KILL, Ioctl.SUSPEND);
        assertThat(sessions.stream().filter(session -> session.script().calls().stream()
                        .anyMatch(call -> call.ioctl() == Ioctl.STREAMON)))
                .hasSizeGreaterThan(sessions.size() / 2);
    }

    @Test
    void aReviewsShareDisturbsNothing() {
        assertThat(generations(1, BOARD, false, 50)).noneMatch(Case::isDisturbed);
    }

    @Test
    void onlyASessionThatReachesSomethingNewAndSurvivesIsKept() {
        Fuzzer fuzzer = new Fuzzer(0, true, played -> true);

        assertThat(Stream.of(
                                Sessions.well(BOARD, 1, 2),
                                Sessions.well(BOARD, 2),
                                Sessions.crashed(BOARD),
                                Sessions.well(BOARD, 3))
                        .map(fuzzer::take))
                .containsExactly(true, false, false, true);
        assertThat(fuzzer.features()).isEqualTo(3);
    }

    @Test
    void aCallIsSteppedRoundOnlyOnceItHasCrashedAndNeverAltogether() {
        Detours detours = new Detours();
        Step.Call harmless = new Step.Call(Ioctl.STREAMON, "mali-c55 fr");
        Case deadly = BOARD.around(List.of(harmless, DEADLY));
        Random random = new Random(1);
        IntStream.range(0, 20)
                .forEach(unused ->
                        detours.learn(Sessions.well(BOARD.around(List.of(harmless, DEADLY.with("open", 0))))));
        assertThat(detours.lets(deadly, random)).isTrue();

        IntStream.range(0, 3).forEach(unused -> detours.learn(Sessions.crashed(deadly)));
        int let = (int) IntStream.range(0, 240)
                .filter(unused -> detours.lets(deadly, random))
                .count();

        assertThat(let).isBetween(5, 40);
        assertThat(detours.all())
                .containsExactly(new Detours.Detour(
                        "UNBIND 'mali-c55', open from 1", "kernel-crash: division by zero in scale", 240 - let));
        assertThat(detours.lets(BOARD.around(List.of(harmless)), random)).isTrue();
    }

    @Test
    void aDetourIsNamedAfterTheFindingThatCostTheBoot() {
        Detours detours = new Detours();
        Played crashed = Sessions.played(
                BOARD.around(List.of(DEADLY)),
                List.of(
                        Sessions.seen("interrupt-leak", "not freed", "resume"),
                        Sessions.seen("kernel-crash", "division by zero", "scale")),
                List.of(),
                new BitSet(),
                true);

        IntStream.range(0, 3).forEach(unused -> detours.learn(crashed));

        assertThat(detours.all())
                .extracting(Detours.Detour::identity)
                .containsExactly("kernel-crash: division by zero in scale");
    }
}
