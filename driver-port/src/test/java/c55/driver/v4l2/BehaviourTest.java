package c55.driver.v4l2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.params.ParamsParser;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BehaviourTest {
    /** The sizes are those of each kernel's {@code MALI_C55_PARAMS_MAX_SIZE} and the header. */
    @Test
    void eachKernelTakesItsOwnBlocks() {
        assertThat(Stream.of(Behaviour.values())
                        .map(behaviour -> behaviour + " " + behaviour.blocks().size() + " "
                                + ParamsParser.largestPayload(behaviour.quirks())))
                .containsExactly(
                        "documented 14 14056", "linux-6.19 11 12944", "linux-7.2 11 12944", "linux-7.3 14 14056");
    }

    @Test
    void theFirstKernelRefusesTheColourBlocks() {
        for (BlockType type : List.of(BlockType.CCM, BlockType.GAMMA_FR, BlockType.GAMMA_DS)) {
            Span payload = Span.of(new ParamsBuilder().disable(type).build());

            assertThat(ParamsParser.parse(payload, Behaviour.LINUX_7_3.quirks()))
                    .hasSize(1);
            assertThatThrownBy(() -> ParamsParser.parse(payload, Quirk.UPSTREAM))
                    .hasMessageContainingAll("EINVAL", "linux-7.3");
        }
    }

    @Test
    void theManualGivesEachQuirksKernels() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("c55.root"), "docs/quirks.md"));
        for (Quirk quirk : Quirk.values()) {
            List<String> kernels = Stream.of(Behaviour.values())
                    .filter(behaviour -> behaviour.quirks().contains(quirk))
                    .map(behaviour -> behaviour.toString().replace("linux-", ""))
                    .toList();

            assertThat(manual)
                    .contains(
                            "| `" + quirk + "` | " + (kernels.size() == 3 ? "all" : String.join(", ", kernels)) + " |");
        }
    }
}
