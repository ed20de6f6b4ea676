package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.model.Board;
import c55.model.soc.FrameSource;
import c55.regmap.C55;
import c55.regmap.Size;
import c55.regmap.uapi.Zones;
import c55.regmap.wire.RegisterBus;
import c55.testbench.frames.Scenes;
import org.junit.jupiter.api.Test;

/** The manual's Java examples. */
class ManualTest {
    @Test
    void whiteBalanceMakesAGreenishGreyNeutral() {
        FrameSource grey = Scenes.flat(Size.MIN, 0x20000, 0x40000, 0x10000);
        try (Rig rig = Rig.builder().source(grey).build()) {
            rig.params(p -> p.awbGains().gain00(512).gain01(256).gain10(256).gain11(1024));
            rig.format(Node.FR, PixelFormat.XBGR32).stream(Node.FR).runFrames(1);

            assertThat(rig.capture(Node.FR, 0).rgb(100, 100)).isEqualTo(0x404040);
            assertThat(Zones.ratio(rig.stats(0).awbRatios(0).avgRgGr())).isEqualTo(1.0);
        }
    }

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
