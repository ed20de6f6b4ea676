package c55.linux.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.v4l2.Behaviour;
import c55.model.soc.SocProfile;
import c55.regmap.Size;
import c55.testbench.frames.InputPath;
import c55.testbench.frames.Scenes;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScriptProperties {
    private static final Path FILE = Path.of("s.calls");

    @Property(tries = 8, seed = "16")
    void aSessionSurvivesItsTextHoweverThatIsTyped(@ForAll @IntRange(min = 2, max = 48) int seed) {
        Script script = RandomSession.of(seed, Scenes.chart(Size.MIN), SocProfile.FULL, Behaviour.LINUX_7_3.quirks());

        assertThat(Script.parse(script.text(), FILE)).contains(script);
        assertThat(Script.parse(
                        "# a title\n\n" + script.text().toUpperCase(Locale.ROOT).replace("\n", "  # why\n\n"), FILE))
                .contains(script);
    }

    @Example
    void aMistakeGetsItsLineAndTheCure() {
        assertThatThrownBy(() -> Script.parse("c55-calls 1 sensor\nREQBUFS 'mali-c55 fr' cuont=2", FILE))
                .hasMessageContainingAll("s.calls:2", "did you mean 'count'");
        assertThatThrownBy(() -> Script.parse("c55-calls 2 sensor", FILE))
                .hasMessageContainingAll("s.calls:1", "newer c55");
        assertThat(Script.parse("media-ctl -p", FILE)).isEmpty();
    }

    @Property(tries = 20, seed = "16")
    void shrinkingKeepsJustWhatMatters(
            @ForAll @IntRange(max = 99) int one, @ForAll @IntRange(min = 100, max = 199) int other) {
        List<Step> wanted = List.of(new Step.Sleep(one), new Step.Sleep(other));
        Script whole = new Script(
                InputPath.SENSOR,
                IntStream.range(0, 200).<Step>mapToObj(Step.Sleep::new).toList());

        assertThat(ScriptShrinker.shrink(whole, script -> script.steps().containsAll(wanted))
                        .steps())
                .isEqualTo(wanted);
    }
}
