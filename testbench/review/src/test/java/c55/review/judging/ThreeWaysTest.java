package c55.review.judging;

import static c55.review.Fakes.played;
import static c55.review.Fakes.session;
import static c55.review.Fakes.turns;
import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.Ending;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.CcmParams;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StructView;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.testbench.check.Evidence;
import c55.testbench.check.Finding;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreeWaysTest {
    private static final String FR = "mali-c55 fr";
    private static final String PARAMS = "mali-c55 3a params";
    private static final Answer DONE = Answer.of();
    private static final Answer EINVAL = new Answer(22, List.of());
    private static final Answer EBUSY = new Answer(16, List.of());
    private static final Answer ENOLINK = new Answer(67, List.of());
    private static final Step.Call START = new Step.Call(Ioctl.STREAMON, FR);

    private static List<String> judged(Case session, List<Answer> parent, List<Answer> patched, List<Answer> port) {
        return ThreeWays.of(played(session, parent), played(session, patched), () -> turns(port)).stream()
                .map(each -> each.direction() + " " + each.sighting().finding().title())
                .toList();
    }

    private static List<String> judged(Step.Call call, Answer parent, Answer patched, Answer port) {
        return judged(session("s", call), List.of(parent), List.of(patched), List.of(port));
    }

    private static Answer picture(long crc) {
        return Answer.of(0, 5, 0, 100, crc, 1, 0);
    }

    private static Step.Call sending(ParamsBuilder buffer) {
        return new Step.Call(Ioctl.QBUF, PARAMS, 0, buffer.build().length).carrying(buffer.build());
    }

    @ParameterizedTest
    @CsvSource({"1, AWAY", "2, TOWARDS", "3, SIDEWAYS"})
    void thePortSaysWhichPictureIsRight(long ports, String direction) {
        assertThat(judged(new Step.Call(Ioctl.DQBUF, FR), picture(1), picture(2), picture(ports)))
                .containsExactly(direction + " DQBUF on 'mali-c55 fr' gives another picture");
    }

    @Test
    void thePortIsNotPlayedIfNothingDiffers() {
        Played same = played(session("s", START), List.of(DONE));

        assertThat(ThreeWays.of(same, same, () -> {
                    throw new AssertionError("it was played");
                }))
                .isEmpty();
    }

    @Test
    void aRefusalBreaksAProgramUnlessTheDocumentsAskForIt() {
        assertThat(judged(START, DONE, EINVAL, DONE))
                .containsExactly("AWAY STREAMON on 'mali-c55 fr' is refused with EINVAL");
        assertThat(judged(START, DONE, EINVAL, EINVAL))
                .singleElement()
                .asString()
                .startsWith("TOWARDS");
        assertThat(judged(START, EINVAL, DONE, EINVAL))
                .singleElement()
                .asString()
                .startsWith("AWAY");
        assertThat(judged(START, EINVAL, EBUSY, EINVAL))
                .singleElement()
                .asString()
                .startsWith("SIDEWAYS");
    }

    @Test
    void anUnlinkedNodeMayBeRefusedAndWhatFollowsIsNotTold() {
        Case session = session(
                "s",
                new Step.Call(Ioctl.SETUP_LINK, "mali-c55 resizer fr", 1, 0),
                START,
                new Step.Call(Ioctl.DQBUF, FR));
        List<Answer> before = List.of(DONE, DONE, picture(1));

        assertThat(judged(session, before, List.of(DONE, ENOLINK, EINVAL), before))
                .containsExactly("SIDEWAYS STREAMON on an unlinked node is refused with ENOLINK");
    }

    @Test
    void aBlockIsToldInWordsAndMayBeRefusedOnlyIfItIsOutOfRange() {
        ParamsBuilder wide = new ParamsBuilder();
        StructView matrix = wide.ccm();
        matrix.set(CcmParams.GAINS, 1, 4096);
        ParamsBuilder widest = new ParamsBuilder();
        widest.ccm().set(CcmParams.GAINS, 1, 4095);

        assertThat(Stream.of(wide, widest, new ParamsBuilder().disable(BlockType.CCM))
                        .flatMap(buffer -> judged(sending(buffer), DONE, EINVAL, DONE).stream())
                        .map(words -> words.replace("QBUF on '" + PARAMS + "' of ", "")))
                .containsExactly(
                        "SIDEWAYS a CCM block whose gains[1] is out of range (4096), is refused with EINVAL",
                        "AWAY a valid CCM block, is refused with EINVAL",
                        "AWAY a disabled CCM block that is only a header, is refused with EINVAL");
    }

    @Test
    void theRefusalsOfTwoBlocksAreTwoFindings() {
        Case session = session("s", sending(new ParamsBuilder().disable(BlockType.CCM)));
        Case other = session("s", sending(new ParamsBuilder().disable(BlockType.GAMMA_FR)));

        assertThat(Stream.of(session, other)
                        .flatMap(each ->
                                ThreeWays.of(played(each, List.of(DONE)), played(each, List.of(EINVAL)), List::of)
                                        .stream())
                        .map(each -> each.sighting().identity()))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void theParameterBufferMayGrowButNotShrink() {
        Step.Call query = new Step.Call(Ioctl.QUERYBUF, PARAMS, 0);
        Answer small = Answer.of(14056, 0);
        Answer large = Answer.of(14072, 0);

        assertThat(judged(query, small, large, small)).isEmpty();
        assertThat(judged(query, large, small, large))
                .singleElement()
                .asString()
                .startsWith("AWAY");
    }

    @Test
    void aFormatMayComeButNotGo() {
        Step.Call list = new Step.Call(Ioctl.ENUM_FMT, FR);
        Answer two = Answer.of(1, 2);

        assertThat(judged(list, two, Answer.of(1, 7, 2), two)).isEmpty();
        assertThat(judged(list, two, Answer.of(2), two))
                .singleElement()
                .asString()
                .startsWith("AWAY")
                .contains("no longer lists");
    }

    @Test
    void aScriptThatNowFailsShowsItsOutput() {
        Played before = played(session("also mine.sh"), List.of());
        Played.End end = new Played.End(4, "", Ending.BY_ITSELF, true, false, List.of("no such format"));
        Played after = new Played(before.session(), end, List.of(), before.turns(), List.of(), new BitSet());

        Finding finding =
                ThreeWays.of(before, after, List::of).get(0).sighting().finding();

        assertThat(finding.title()).isEqualTo("'also mine.sh' now exits with 4");
        assertThat(finding.evidence().story())
                .extracting(Evidence.Remark::words)
                .containsExactly("| no such format");
    }
}
