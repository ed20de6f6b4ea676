package c55.search;

import static c55.search.Sessions.line;
import static c55.search.Sessions.lines;
import static c55.search.Sessions.mark;
import static org.assertj.core.api.Assertions.assertThat;

import c55.linux.DriverCode;
import c55.linux.Transcript;
import c55.search.suite.RaceScene;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchedulesTest {
    private static RaceScene scene(String name) {
        return RaceScene.all().stream()
                .filter(scene -> scene.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Schedules schedules(RaceScene scene, Transcript.Mark... marks) {
        return new Schedules(scene, Sessions.survey(scene.survey(), scene.firstTurn(), marks));
    }

    @Test
    void theFirstCallIsHeldInAThreadWhileTheOtherGoesOn() {
        RaceScene scene = scene("STREAMON on fr and STREAMON on stats");
        Schedules schedules = schedules(
                scene,
                mark("point nth=1", line("ready", 3), line("start", 8)),
                mark("point nth=4 first=1", line("start", 9)),
                mark("point nth=1 first=1 in_kernel=1", line("handler", 2)));

        assertThat(scene.survey().script().calls().get(scene.firstTurn() - 1)).isEqualTo(scene.first());
        assertThat(schedules.singles()).extracting(Attempt::function).containsExactly("start", "ready");
        assertThat(lines(schedules.singles().get(0).session()))
                .containsSequence(
                        "HOLD 'start' point=4 millis=45 kernel=0 wait=0",
                        "STREAMON 'mali-c55 fr' & => success",
                        "STREAMON 'mali-c55 3a stats' => success",
                        "JOIN 'all'");
    }

    @Test
    void theSessionWaitsUntilTheHandlerIsHeld() {
        Schedules schedules = schedules(
                scene("interrupt and STREAMOFF on stats"), mark("point nth=2 first=1 in_kernel=1", line("handler", 2)));

        assertThat(lines(schedules.singles().get(0).session()))
                .containsSequence("HOLD 'handler' point=2 millis=45 kernel=1 wait=57", "STREAMOFF 'mali-c55 3a stats'");
    }

    @Test
    void aDrawnScheduleHasTwoOrThreeHolds() {
        Schedules schedules = schedules(
                scene("QBUF on fr"),
                mark("point nth=1", line("queue", 3)),
                mark("point nth=1 in_kernel=1", line("handler", 3)));
        Random random = new Random(1);

        assertThat(Stream.generate(() ->
                                lines(schedules.drawn(random).orElseThrow().session()))
                        .limit(20)
                        .map(all -> all.stream()
                                .filter(each -> each.startsWith("HOLD"))
                                .count())
                        .distinct())
                .containsExactlyInAnyOrder(2L, 3L);
        assertThat(schedules(scene("QBUF on fr")).drawn(random)).isEmpty();
    }

    @Test
    void aPlaceIsNearerTheFocusTheMoreItHasToDoWithIt() {
        Focus focus = new Focus(Set.of("changed"), Set.of("caller"), Set.of(Sessions.FILE));
        SourceLine elsewhere = new SourceLine("far", DriverCode.SOURCES.get(1) + "y.c", 1);

        assertThat(Stream.of(
                                List.of(line("changed", 1)),
                                List.of(elsewhere, line("changed", 1)),
                                List.of(line("neighbour", 1)),
                                List.of(elsewhere, line("caller", 1)),
                                List.of(elsewhere))
                        .map(focus::distance))
                .containsExactly(0, 1, 2, 3, 4);
        assertThat(focus.leadsTo(List.of(elsewhere, line("caller", 1)))).isTrue();
        assertThat(focus.leadsTo(List.of(line("neighbour", 1)))).isFalse();
    }
}
