package c55.testbench;

import static c55.regmap.C55.TOP;
import static c55.regmap.Ivc.AXIRX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.driver.graph.Node;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.BufferQueue;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.testbench.check.Severity;
import c55.testbench.frames.InputPath;
import c55.testbench.frames.Scenes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @Test
    void aBufferThatWasFreedSaysSo() {
        try (Rig rig = Rig.builder().build()) {
            BufferQueue queue = rig.graph().node(Node.FR).queue();
            queue.request(1);
            Buffer buffer = queue.buffers().get(0);
            Span plane = buffer.plane(0);
            queue.request(1);
            assertThatThrownBy(() -> plane.get(0, 4)).hasMessageContaining("after it was freed");
            assertThatThrownBy(() -> buffer.plane(0)).hasMessageContaining("has freed it");
        }
    }

    /** Linux gives max(27, 70100 / (width + 32)) lines. Iridix needs 15 + 120501 / (width + 32). */
    @ParameterizedTest
    @CsvSource({"640, 1, 104", "1920, 1, 35", "4096, 1, 27", "1920, 0, 76"})
    void theMemoryInputGetsTheBlankingThatLinuxGives(int width, int bypassIridix, int lines) {
        try (Rig rig = Rig.builder()
                .source(Scenes.chart(new Size(width, 480)))
                .input(InputPath.MEMORY)
                .timingOnly(true)
                .build()) {
            rig.set(TOP.bypassIridix, bypassIridix).stream(Node.FR).runFrames(3);
            assertThat(rig.board().ivc().registers().get(AXIRX.vblank)).isEqualTo(lines);
            assertThat(rig.alarms()).isEmpty();
            assertThat(rig.findings()).allMatch(finding -> finding.rule().severity() == Severity.NOTE);
        }
    }
}
