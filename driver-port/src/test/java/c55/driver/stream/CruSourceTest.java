package c55.driver.stream;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.HeapPlatform;
import c55.driver.InertDevice;
import c55.driver.MaliC55Driver;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.v4l2.BufferQueue;
import c55.driver.v4l2.Quirk;
import c55.regmap.C55;
import c55.regmap.Cru;
import c55.regmap.Csi2;
import c55.regmap.Ivc;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the port gives the RZ/V2H's camera path, on registers with no chip behind them. */
class CruSourceTest {
    private final HeapPlatform platform = new HeapPlatform();
    private final InertDevice cru = new InertDevice(Cru.MAP);
    private final InertDevice input = new InertDevice(Ivc.MAP);
    private final MediaGraph graph = MaliC55Driver.probeRzv2h(
                    platform,
                    new InertDevice(C55.MAP),
                    input,
                    new InertDevice(Csi2.MAP),
                    cru,
                    platform,
                    Quirk.DOCUMENTED)
            .graph();

    @Test
    void bothSidesGetTheCrusStrideAndAStopFreesItsBuffers() {
        Stream.of(Node.DS, Node.PARAMS, Node.STATS).forEach(node -> graph.setLink(graph.linkOf(node), false));
        graph.setLink(graph.linkOf(Node.FR), true);
        BufferQueue queue = graph.node(Node.FR).queue();
        queue.request(1);
        queue.queue(0);
        int before = platform.allocations.size();

        queue.streamOn();

        // Five 12-bit samples fill a 64-bit word, so 1920 take 3072 bytes, which is 24 units of 128.
        assertThat(cru.get(Cru.CRU.stride)).isEqualTo(24);
        assertThat(input.get(Ivc.AXIRX.strd)).isEqualTo(3072);
        assertThat(platform.allocations.get((long) cru.get(Cru.MB1.addrl)).length())
                .isEqualTo(3072 * 1080);
        queue.streamOff();
        assertThat(cru.get(Cru.CRU.icen)).isZero();
        assertThat(platform.allocations).hasSize(before);
    }
}
