package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.model.Board;
import c55.model.soc.Scene;
import c55.regmap.C55;
import c55.regmap.wire.RegisterBus;
import c55.testbench.log.Measure;
import org.junit.jupiter.api.Test;

/** The manual's Java examples. */
class ManualTest {

    @Test
    void theBareModelTakesRegisterWrites() {
        try (Board board = Board.builder().build()) {
            board.isp().power(true);
            RegisterBus registers = board.isp().registers();
            registers.put(C55.INPUT_PORT.modeRequest, C55.ModeRequest.SAFE_START);
            registers.update(C55.INPUT_PORT.genVideoOn, 1);
            board.clock().advance(10_000);

            assertThat(registers.get(C55.ISP_GLOBAL_INTERRUPT.statusVector)).isEqualTo(C55.Irq.ISP_START);
        }
    }

    @Test
    void aControlLoop() {
        try (Rig rig = Rig.builder()
                .auto()
                .scene(Scene.STILL.atFrame(12, 0, light -> light.withLux(6400)))
                .build()) {
            rig.stream(Node.FR).runFrames(32);
            rig.frameLog()
                    .after(12, Measure.MEAN_LEVEL)
                    .assertSettlesWithin(12, 0.05)
                    .assertOvershootUnder(0.10);
        }
    }
}
