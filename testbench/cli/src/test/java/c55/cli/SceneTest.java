package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.uapi.BlockType;
import c55.testbench.log.FrameLog;
import c55.testbench.log.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
    @TempDir
    Path folder;

    @Test
    void runJsonHasEachFramesLightAndTheReportPlotsIt() throws IOException {
        Path scene = Files.writeString(folder.resolve("s.yaml"), "light: [{at: frame 6, lux: 100}]");
        Cli.ok("run --size 640x480 --frames 14 --no-preview --scene", scene, "--out", folder.resolve("out"));
        FrameLog log = FrameLog.read(folder.resolve("out/run.json"));
        assertThat(LongStream.of(5, 6).mapToObj(frame -> log.at(frame).get(Measure.LUX)))
                .containsExactly(400.0, 100.0);
        assertThat(log.at(0).blocks()).contains(BlockType.CCM, BlockType.GAMMA_FR);
        log.after(6, Measure.MEAN_LEVEL)
                .towards(log.at(5).get(Measure.MEAN_LEVEL))
                .assertSettlesWithin(6, 0.05);
        assertThat(folder.resolve("out/report.html")).content().contains("\"grey_error\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run --scene", "serve --socket none.sock --scene", "linux true --scene"})
    void aBadSceneIsRefusedBeforeAnythingRuns(String command) throws IOException {
        Path scene = Files.writeString(folder.resolve("s.yaml"), "light:\n- lux: bright");
        Cli.run(
                        command.replace(" true", ""),
                        scene,
                        "--out",
                        folder.resolve("out"),
                        command.contains("true") ? "-- true" : "--size 640x480")
                .isRefused("s.yaml:2", "lux");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
