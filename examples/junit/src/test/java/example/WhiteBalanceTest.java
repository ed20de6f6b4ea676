package example;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.uapi.Zones;
import c55.testbench.Rig;
import c55.testbench.frames.Scenes;
import org.junit.jupiter.api.Test;

class WhiteBalanceTest {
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
}
