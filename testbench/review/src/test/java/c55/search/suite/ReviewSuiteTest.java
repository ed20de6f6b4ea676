package c55.search.suite;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.Step;
import c55.driver.params.ParamsParser;
import c55.driver.v4l2.PixelFormat;
import c55.linux.GuestBoard;
import c55.linux.PortVocabulary;
import c55.linux.build.Revision;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StructView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewSuiteTest {
    private static final String HEADER = BlockType.ALL.stream()
                    .map(BlockType::uapiName)
                    .collect(joining(",", "enum mali_c55_param_block_type {", ", MALI_C55_PARAM_BLOCK_EDGE };"))
            + "struct mali_c55_params_edge { struct v4l2_isp_params_block_header header; __u8 level; __u16 gains[3]; };";
    private static final ReviewSuite SUITE = ReviewSuite.of(
            Revision.of(Path.of("/nonexistent"))
                    .with(Map.of("include/uapi/linux/media/arm/mali-c55-config.h", Optional.of(HEADER))),
            List.of(),
            List.of(),
            true);

    @TempDir
    Path folder;

    private static Stream<Step.Call> calls() {
        return SUITE.cases().stream().flatMap(session -> session.script().calls().stream());
    }

    @Test
    void itMakesEveryCallAndSetsEveryFormat() {
        Stream<Case> searched = Stream.of(
                        Stream.of(GuestBoard.SENSOR, GuestBoard.MEMORY).flatMap(board -> Departures.on(board).stream()),
                        FailureScene.all().stream()
                                .flatMap(scene -> Stream.of(
                                        scene.survey(),
                                        scene.failing(
                                                Failure.Site.parse("alloc"),
                                                scene.survey().script().calls().size(),
                                                false))),
                        RaceScene.all().stream()
                                .map(scene -> scene.holding(List.of(new RaceScene.Point("f", 1, false)))))
                .flatMap(part -> part);
        assertThat(Stream.concat(calls(), searched.flatMap(session -> session.script().calls().stream()))
                        .map(Step.Call::ioctl)
                        .distinct())
                .containsExactlyInAnyOrder(Ioctl.values());
        assertThat(calls().filter(call -> call.ioctl() == Ioctl.S_FMT).map(call -> call.number("pixelformat")))
                .containsAll(Stream.concat(PixelFormat.CAPTURE.stream(), PixelFormat.MEMORY_INPUT.stream())
                        .map(PixelFormat::fourccCode)
                        .toList());
    }

    @Test
    void eachSessionSurvivesItsFile() {
        for (Case session : SUITE.cases()) {
            assertThat(Script.parse(session.script().text(PortVocabulary.WORDS), folder, PortVocabulary.WORDS))
                    .contains(session.script());
        }
    }

    /** Otherwise a driver that swapped them would pass. */
    @Test
    void anyTwoMembersOfABlockDifferInSomeBuffer() {
        Map<BlockType, List<StructView>> sent = SUITE.cases().get(0).rounds().stream()
                .filter(round -> round.contains(new Step.Call(Ioctl.STREAMON, CallRound.PARAMS)))
                .findFirst()
                .orElseThrow()
                .stream()
                .filter(step ->
                        step instanceof Step.Call call && !call.payload().isEmpty())
                .flatMap(step ->
                        ParamsParser.parse(Span.of(HexFormat.of().parseHex(((Step.Call) step).payload()))).stream())
                .filter(block -> !block.isHeaderOnly())
                .collect(groupingBy(ParamsBlock::type, Collectors.mapping(ParamsBlock::view, toList())));

        assertThat(sent).containsOnlyKeys(BlockType.ALL);
        sent.forEach((type, views) -> assertThat(type.struct().scalars().stream()
                        .map(member ->
                                views.stream().map(view -> view.get(member, 0)).toList()))
                .as("%s", type)
                .doesNotHaveDuplicates());
    }

    @Test
    void aBlockFromTheHeaderIsSentMemberByMember() {
        NewBlock edge = SUITE.newBlocks().get(0);

        assertThat(edge.parts())
                .map(NewBlock.Part::toString)
                .containsExactly("level", "gains[0]", "gains[1]", "gains[2]");
        // Version 1 and 16 bytes; type 14, ENABLE and 16 bytes; the level, a byte of padding, and three gains.
        assertThat(edge.toCase().script().calls())
                .extracting(Step.Call::payload)
                .contains("0100000010000000" + "0e00020010000000" + "0100" + "010001000100");
    }

    @Test
    void eachFormatFollowsEachOther() {
        Case session = SUITE.cases().stream()
                .filter(each -> each.name().equals("successions"))
                .findFirst()
                .orElseThrow();
        List<Integer> formats = session.script().calls().stream()
                .filter(call -> call.ioctl() == Ioctl.S_FMT && call.entity().equals("mali-c55 fr"))
                .map(call -> call.number("pixelformat"))
                .toList();
        List<Integer> processed = PixelFormat.CAPTURE.stream()
                .filter(format -> !format.isBayer())
                .map(PixelFormat::fourccCode)
                .toList();

        assertThat(processed).hasSizeGreaterThan(4).allSatisfy(first -> assertThat(processed)
                .allSatisfy(second -> assertThat(formats).containsSequence(first, second)));
    }

    @Test
    void aUsersFileIsCallsOrAScript() throws IOException {
        Path file = folder.resolve("mine");

        assertThat(ReviewSuite.own(List.of(Files.writeString(file, "c55-calls 1 memory\nsleep 1\n")))
                        .get(0)
                        .input())
                .isEqualTo(Script.Input.MEMORY);
        assertThat(ReviewSuite.own(List.of(Files.writeString(file, "#!/usr/bin/env bash\ntrue\n")))
                        .get(0)
                        .command()
                        .orElseThrow()
                        .words())
                .containsExactly("/usr/bin/env", "bash", file.toString());
        assertThatThrownBy(() -> ReviewSuite.own(List.of(Files.writeString(file, "#!/bin/sh\r\ntrue\r\n")))
                        .get(0))
                .hasMessageContaining("Windows line ends");
        assertThatThrownBy(() -> ReviewSuite.own(List.of(Files.writeString(file, "true\n")))
                        .get(0))
                .hasMessageContaining("neither a script nor a file of calls");
    }
}
