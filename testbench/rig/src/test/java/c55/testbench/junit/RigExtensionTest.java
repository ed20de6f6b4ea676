package c55.testbench.junit;

import static c55.regmap.C55.FR_GAMMA_RGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.graph.Node;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.testbench.Rig;
import c55.testbench.check.Severity;
import java.nio.file.Path;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class RigExtensionTest {
    @RegisterExtension
    final RigExtension extension = new RigExtension();

    private ExtensionContext context;

    @RegisterExtension
    final BeforeEachCallback keepContext = current -> context = current;

    @Test
    void goldenFilesLockAResultAndNameWhatChanged(Rig rig, @TempDir Path folder) {
        rig.params(blocks -> {}).params(blocks -> blocks.digitalGain().gain(0x200)).stream(Node.FR)
                .runFrames(2);
        assertThatThrownBy(() -> new Golden(folder, false).assertStats("a", rig.stats(0)))
                .hasMessageContaining("-Dc55.golden.update=true");
        new Golden(folder, true).assertStats("a", rig.stats(0));
        new Golden(folder, true).assertBytes("b", new byte[] {1, 2});
        new Golden(folder, false).assertStats("a", rig.stats(0));
        assertThatThrownBy(() -> new Golden(folder, false).assertStats("a", rig.stats(1)))
                .hasMessageContaining("ae_1024bin_hist.bins[");
        assertThatThrownBy(() -> new Golden(folder, false).assertBytes("b", new byte[] {1, 3}))
                .hasMessageContaining("byte 1");
    }

    @Test
    void aCheckerErrorFailsTheTest(Rig rig) {
        rig.set(FR_GAMMA_RGB.enable, 1).stream(Node.FR).runFrames(1);
        assertThatThrownBy(() -> extension.afterEach(context))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("gamma-table-empty");
    }

    @Provide
    Arbitrary<byte[]> params() {
        return C55Arbitraries.params();
    }

    @Provide
    Arbitrary<FrameSource> frames() {
        return C55Arbitraries.frames(new Size(700, 500));
    }

    @Property(tries = 20, seed = "6")
    void theDriverTakesAnyArbitraryParamsAndFrames(
            @ForAll("params") byte[] params, @ForAll("frames") FrameSource frames) {
        try (Rig rig = Rig.builder().source(frames).build()) {
            assertThat(rig.params(params).stream(Node.FR).runFrames(1).sequences(Node.FR))
                    .startsWith(0L);
            assertThat(rig.findings()).noneMatch(finding -> finding.rule().severity() == Severity.ERROR);
        }
    }
}
