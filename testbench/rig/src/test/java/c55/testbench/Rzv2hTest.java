package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.graph.Node;
import c55.model.soc.FrameSource;
import c55.model.soc.Scene;
import c55.model.soc.SocProfile;
import c55.regmap.BayerOrder;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.testbench.frames.Scenes;
import c55.testbench.log.Measure;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Rzv2hTest {
    private static Rig.Builder on(SocProfile soc) {
        return Rig.builder().board(board -> board.profile(soc));
    }

    @Test
    void aFrameThatGoesThroughTheCruIsTheOneThatADirectSensorGives() {
        try (Rig real = on(SocProfile.RZV2H).build();
                Rig direct = on(SocProfile.NO_DS).build()) {
            real.stream(Node.FR).runFrames(3).stop();
            direct.stream(Node.FR).runFrames(3);

            assertThat(real.capture(Node.FR, 2).plane(0).toArray())
                    .isEqualTo(direct.capture(Node.FR, 2).plane(0).toArray());
            assertThat(real.driver().hardwareVersion()).isEqualTo(31032022);
            assertThat(real.findings()).isEmpty();
            assertThat(real.alarms()).isEmpty();
            assertThat(real.board().memory().contents()).isEmpty();
        }
    }

    @Test
    void theLoopSettlesThoughTheSensorIsAFrameAhead() {
        try (Rig rig = on(SocProfile.RZV2H)
                .auto()
                .scene(Scene.STILL.atFrame(12, 0, light -> light.withLux(6400)))
                .build()) {
            rig.stream(Node.FR).runFrames(36);

            rig.frameLog()
                    .after(12, Measure.MEAN_LEVEL)
                    .assertSettlesWithin(16, 0.05)
                    .assertOvershootUnder(0.10);
            assertThat(rig.frameLog().at(11).get(Measure.LUX)).isEqualTo(400);
            assertThat(rig.frameLog().at(12).get(Measure.LUX)).isEqualTo(6400);
        }
    }

    @Test
    void aSnapshotKeepsTheWiring(@TempDir Path folder) {
        try (Rig saved = on(SocProfile.RZV2H).snapshots().build();
                Rig restored = on(SocProfile.RZV2H).build()) {
            saved.stream(Node.FR).runFrames(2).save(folder.resolve("saved")).runFrames(2);
            restored.restore(folder.resolve("saved")).runFrames(2);

            assertThat(restored.capture(Node.FR, 3).plane(0).toArray())
                    .isEqualTo(saved.capture(Node.FR, 3).plane(0).toArray());
        }
    }

    @Test
    void samplesThatTheCruDoesNotTakeAreRefused() {
        FrameSource deep = Scenes.chart(Size.MIN).inMode(new Sensor.Mode(Size.MIN, BayerOrder.RGGB, 16));
        try (Rig rig = on(SocProfile.RZV2H).source(deep).build()) {
            assertThatThrownBy(() -> rig.stream(Node.FR)).hasMessageContaining("14 bits");
        }
    }
}
