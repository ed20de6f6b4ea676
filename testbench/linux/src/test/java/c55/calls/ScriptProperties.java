package c55.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScriptProperties {
    private static final Path FILE = Path.of("s.calls");
    private static final List<Vocabulary.Word> CODES =
            List.of(new Vocabulary.Word("SRGGB8_1X8", 0x3014), new Vocabulary.Word("YUV10_1X30", 0x2016));
    private static final Vocabulary WORDS = new Vocabulary(
            CODES,
            CODES.subList(0, 1),
            List.of(new Vocabulary.Word("NV12M", 0x32314d4e, List.of("NM12"))),
            List.of(new Vocabulary.Word("EINVAL", 22)),
            List.of(new Vocabulary.Setting("PATTERN", 1, 8, false), new Vocabulary.Setting("VBLANK", 2, 900, true)));
    private static final List<StrayCalls.Target> TARGETS =
            List.of(new StrayCalls.Target("isp", 5, true, false), new StrayCalls.Target("a node", 1, false, false));

    private static Script stray(int seed, int calls) {
        StrayCalls stray = new StrayCalls(new Random(seed), WORDS);
        return new Script(
                Script.Input.MEMORY,
                Stream.<Step>generate(() -> stray.onAnyOf(TARGETS)).limit(calls).toList());
    }

    private static Step.Call call(String line) {
        return Script.parse("c55-calls 1 sensor\n" + line, FILE, WORDS)
                .orElseThrow()
                .calls()
                .get(0);
    }

    @Property(tries = 20, seed = "16")
    void aSessionSurvivesItsTextHoweverThatIsTyped(@ForAll int seed) {
        Script script = stray(seed, 60);
        String shouted =
                "# a title\n\n" + script.text(WORDS).toUpperCase(Locale.ROOT).replace("\n", "  # why\r\n\r\n");

        assertThat(Script.parse(script.text(WORDS), FILE, WORDS)).contains(script);
        assertThat(Script.parse(shouted, FILE, WORDS)).contains(script);
    }

    @Example
    void strayCallsAreOfEveryCallThatHasAWeight() {
        assertThat(stray(1, 2000).calls().stream().map(Step.Call::ioctl).distinct())
                .containsExactlyInAnyOrderElementsOf(Stream.of(Ioctl.values())
                        .filter(ioctl -> ioctl.signature().weight() > 0)
                        .toList());
    }

    @Example
    void aNumberMayBeWrittenByAnyOfItsNames() {
        for (String format : List.of("NV12M", "nm12", "0x32314d4e")) {
            assertThat(call("VIDIOC_S_FMT 'a node' height = 4 pixelformat=" + format)
                            .describe(WORDS))
                    .isEqualTo("S_FMT 'a node' pixelformat=NV12M width=0 height=4 bytesperline=0");
        }
        assertThat(call("SUBDEV_S_FMT 'isp' code=5").describe(WORDS)).contains("code=0x00000005");
    }

    @Example
    void aCallMaySayWhatItExpects() {
        Step.Call call = call("SUBDEV_G_FMT 'isp'  =>  Width = 640   code=YUV10_1X30");

        assertThat(Answer.parse("0 8214 640 480").meets(call, WORDS)).isTrue();
        assertThat(Answer.parse("0 8214 6400 480").meets(call, WORDS)).isFalse();
        assertThat(Answer.parse("22").meets(call.expecting("EINVAL"), WORDS)).isTrue();
        assertThat(Answer.parse("22").meets(call.expecting("success"), WORDS)).isFalse();
    }

    @Example
    void anAnswerHasTheNamesOfItsCallsResults() {
        assertThat(Answer.parse("0 8214 640 480").describe(Ioctl.SUBDEV_G_FMT, WORDS))
                .isEqualTo("code=YUV10_1X30 width=640 height=480");
        assertThat(Answer.parse("0 842091854 7").describe(Ioctl.ENUM_FMT, WORDS))
                .isEqualTo("pixelformat=NV12M pixelformat=0x00000007");
        assertThat(Stream.of("0", "22", "99").map(report -> Answer.parse(report).describe(Ioctl.QBUF, WORDS)))
                .containsExactly("success", "EINVAL", "error 99");
    }

    @Example
    void everyCallHasAStructOrAHelperAndNoKeyTwice() {
        for (Ioctl ioctl : Ioctl.values()) {
            Signature call = ioctl.signature();
            assertThat(call.struct().isEmpty())
                    .as("%s", ioctl)
                    .isNotEqualTo(call.helper().isEmpty());
            assertThat(call.keys()).map(Key::name).doesNotHaveDuplicates();
        }
    }

    @Example
    void aMistakeGetsItsLineAndTheCure() {
        assertThatThrownBy(() -> Script.parse("c55-calls 1 sensor\nREQBUFS 'mali-c55 fr' cuont=2", FILE, WORDS))
                .hasMessageContainingAll("s.calls:2", "did you mean 'count'");
        assertThatThrownBy(() -> Script.parse("c55-calls 2 sensor", FILE, WORDS))
                .hasMessageContainingAll("s.calls:1", "newer c55");
        assertThat(Script.parse("media-ctl -p", FILE, WORDS)).isEmpty();
    }

    @Property(tries = 20, seed = "16")
    void shrinkingKeepsJustWhatMatters(
            @ForAll @IntRange(max = 99) int one, @ForAll @IntRange(min = 100, max = 199) int other) {
        List<Step> wanted = List.of(new Step.Sleep(one), new Step.Sleep(other));
        Script whole = new Script(
                Script.Input.SENSOR,
                IntStream.range(0, 200).<Step>mapToObj(Step.Sleep::new).toList());

        assertThat(ScriptShrinker.shrink(whole, 400, script -> script.steps().containsAll(wanted))
                        .steps())
                .isEqualTo(wanted);
    }
}
