package c55.search;

import static c55.search.Sessions.BOARD;
import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Answer;
import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.review.Fakes;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.Neighbours;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FollowUpTest {
    private static final Step.Call SIZES =
            Step.Call.of(Ioctl.SUBDEV_ENUM_FRAME_SIZE, "mali-c55 resizer fr", Map.of("pad", 1));
    private static final Step.Call START = new Step.Call(Ioctl.STREAMON, "mali-c55 fr");

    private final Neighbours neighbours = new Neighbours(new Random(1));

    private static Played answered(Case session, int errno, int edge) {
        List<Played.Turn> turns =
                Fakes.turns(Collections.nCopies(session.script().calls().size(), new Answer(errno, List.of())));
        return Sessions.played(
                session, List.of(), turns, Sessions.well(session, edge).features(), false);
    }

    private static long followUpsOfSizes(Fuzzer fuzzer) {
        return fuzzer.next(BOARD, 40).stream()
                .filter(session -> session.script().calls().stream()
                                .filter(call -> call.ioctl() == SIZES.ioctl())
                                .count()
                        > 10)
                .count();
    }

    @Test
    void aCallIsTriedWithOneOtherValueAtATimeAndThenAsItWas() {
        List<List<Step>> sessions = neighbours.of(List.of(START, SIZES), Set.of(SIZES));

        assertThat(sessions).hasSize(1);
        List<Step> steps = sessions.get(0);
        assertThat(steps).startsWith(START).endsWith(SIZES).doesNotHaveDuplicates();
        assertThat(steps.subList(1, steps.size() - 1))
                .hasSizeGreaterThan(10)
                .map(Step.Call.class::cast)
                .allMatch(other -> Stream.of("pad", "code", "index")
                                .filter(key -> other.number(key) != SIZES.number(key))
                                .count()
                        == 1);
    }

    @Test
    void aFailureMovesOnToItsNextPlaceAndToTheNextKind() {
        Step clock = Failure.Site.parse("clock@2").call();

        assertThat(neighbours.of(List.of(clock, START), Set.of(clock)))
                .containsExactly(
                        List.of(Failure.Site.parse("clock@3").call(), START),
                        List.of(Failure.Site.parse("reset@1").call(), START));
    }

    @Test
    void aCallIsFollowedUpOnceForEachThingThatItDoes() {
        Fuzzer fuzzer = new Fuzzer(0, true, played -> true);
        fuzzer.followUp();
        Case session = BOARD.around(List.of(SIZES));

        fuzzer.take(answered(session, 22, 1));
        assertThat(followUpsOfSizes(fuzzer)).isEqualTo(1);
        fuzzer.take(answered(session, 22, 2));
        assertThat(followUpsOfSizes(fuzzer)).isZero();
        fuzzer.take(answered(session, 0, 3));
        assertThat(followUpsOfSizes(fuzzer)).isEqualTo(1);
    }
}
