package c55.benchmarks;

import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import c55.regmap.Stage;
import c55.testbench.frames.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A benchmark that had quietly left a stage off would look fast. */
class CameraTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "SCALED", "EVERY_STAGE"})
    void aJobRunsWhatItClaims(Workload job) throws IOException {
        CaptureFiles inputs = new CaptureFiles(folder);
        inputs.write(Scenes.chart(Workload.SIZE), Workload.SIZE);
        try (Camera camera = new Camera(job, inputs)) {
            camera.nextFrame();
            camera.nextFrame();
            RegisterImage bank = new RegisterImage(CONFIG_WINDOW);
            camera.rig
                    .board()
                    .isp()
                    .registers()
                    .copyFrom(CONFIG_WINDOW.address(), bank.words(), 0, CONFIG_WINDOW.words());

            assertThat(List.of(
                            Stage.BLACK_LEVEL,
                            Stage.DIGITAL_GAIN,
                            Stage.WHITE_BALANCE,
                            Stage.MESH_SHADING,
                            Stage.DEMOSAIC,
                            Stage.CCM))
                    .allMatch(stage -> stage.isOn(bank));
            assertThat(List.of(Stage.SINTER, Stage.TEMPER, Stage.CNR))
                    .allMatch(stage -> stage.isOn(bank) == (job == Workload.EVERY_STAGE));
            assertThat(List.of(
                            TOP.aexpHistDisable,
                            TOP.ihistDisable,
                            TOP.ae5BinHistDisable,
                            TOP.awbDisable,
                            TOP.afDisable))
                    .noneMatch(bank::isSet);
            assertThat(List.of(Pipe.FR.gamma.enable, Pipe.FR.y().writer.frameWriteOn, Pipe.FR.uv().writer.frameWriteOn))
                    .allMatch(bank::isSet);
            assertThat(bank.isSet(Pipe.DS.y().writer.frameWriteOn)).isEqualTo(job == Workload.SCALED);
        }
    }
}
