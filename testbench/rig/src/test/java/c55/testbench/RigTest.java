package c55.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.testbench.frames.Scenes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RigTest {
    @Test
    void whatTheCallerGaveTheBoardStands() {
        FrameSource wide = Scenes.chart(new Size(800, 480));
        try (Rig rig = Rig.builder()
                .board(board -> board.source(wide).timingOnly(true))
                .build()) {
            assertThat(rig.isTimingOnly()).isTrue();
            assertThat(rig.stream(Node.FR)
                            .runFrames(1)
                            .capture(Node.FR, 0)
                            .format()
                            .size())
                    .isEqualTo(new Size(800, 480));
        }
    }

    @Test
    void buffersThatGoToTheCallerAreNotKept() {
        List<Long> seen = new ArrayList<>();
        try (Rig rig = Rig.builder().timingOnly(true).build()) {
            rig.onBuffer(Node.FR, result -> seen.add(result.sequence())).stream(Node.FR)
                    .runFrames(2);
            assertThat(rig.runUntil(() -> seen.size() == 5)).isTrue();
            assertThat(seen).containsExactly(0L, 1L, 2L, 3L, 4L);
            assertThat(rig.captures(Node.FR)).isEmpty();
            assertThat(rig.captures(Node.STATS)).isNotEmpty();
            assertThat(rig.forgetCaptures().runFrames(1).captures(Node.STATS)).hasSize(1);
            assertThat(rig.runUntil(() -> false)).isFalse();
        }
    }
}
