package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import c55.model.Board;
import c55.regmap.C55;
import c55.regmap.wire.RegisterBus;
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
}
