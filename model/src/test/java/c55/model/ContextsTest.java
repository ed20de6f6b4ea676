package c55.model;

import static c55.regmap.C55.IRIDIX;
import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.MULTI_CTX;
import static c55.regmap.C55.TEMPER;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.C55;
import c55.regmap.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Two cameras of different sizes take turns, with both of the stages that remember a frame. */
class ContextsTest {
    private static final int[] WIDTHS = {96, 64};
    private static final int[] HEIGHTS = {48, 32};

    /** For each camera, each of its frames' bytes and statistics. */
    private static Map<Integer, List<String>> run(boolean multiContext, int... turns) {
        Map<Integer, List<String>> results = new TreeMap<>();
        try (BareChip chip = new BareChip(BareChip.mosaic(96, 48, (x, y) -> 0))) {
            chip.bus.update(ISP_GLOBAL.multiContextMode, multiContext ? 1 : 0);
            long[] references = {
                chip.board.memory().allocate(1 << 16), chip.board.memory().allocate(1 << 16)
            };
            for (int camera : turns) {
                List<String> own = results.computeIfAbsent(camera, unused -> new ArrayList<>());
                chip.set(MULTI_CTX.configDone, 1)
                        .set(TOP.activeWidth, WIDTHS[camera])
                        .set(TOP.activeHeight, HEIGHTS[camera])
                        .set(TOP.rggbStart, camera)
                        .set(TOP.bypassIridix, 0)
                        .set(IRIDIX.contextNo, camera);
                chip.set(TOP.bypassTemper, 0)
                        .set(TEMPER.enable, 1)
                        .set(TEMPER_DMA.lineOffset, 256)
                        .set(TEMPER_DMA.bankBaseReader, (int) references[camera])
                        .set(TEMPER_DMA.bankBaseWriter, (int) references[camera]);
                chip.bus.update(C55.INPUT_PORT.hcSize0, WIDTHS[camera]);
                chip.bus.update(C55.INPUT_PORT.vcSize, HEIGHTS[camera]);
                chip.writer(Plane.FR_Y, C55.WriterMode.A2R10G10B10, 0, WIDTHS[camera], HEIGHTS[camera]);
                chip.frame(BareChip.mosaic(
                        WIDTHS[camera],
                        HEIGHTS[camera],
                        (x, y) -> 20_000 + 300_000 * camera + 500 * x + 900 * own.size()));
                own.add(IntStream.range(0, HEIGHTS[camera])
                                .mapToObj(y -> Arrays.toString(chip.line(Plane.FR_Y, y, 4 * WIDTHS[camera])))
                                .collect(joining())
                        + Arrays.toString(chip.stats().bytes().toArray()));
            }
            assertThat(chip.alarms).isEmpty();
        }
        return results;
    }

    @Test
    void eachGetsWhatItGetsAlone() {
        assertThat(run(true, 0, 1, 0, 1, 1, 0))
                .isEqualTo(Map.of(
                        0, run(false, 0, 0, 0).get(0), 1, run(false, 1, 1, 1).get(1)));
    }

    @Test
    void withoutTheModeIridixMixesThemUp() {
        assertThat(run(false, 0, 1, 0).get(0).get(1))
                .isNotEqualTo(run(false, 0, 0).get(0).get(1));
    }

    @Test
    void eachFrameNeedsItsOwnHandOver() {
        try (BareChip chip = new BareChip(BareChip.mosaic(96, 48, (x, y) -> 0))) {
            chip.bus.update(ISP_GLOBAL.multiContextMode, 1);
            assertThat(chip.set(MULTI_CTX.configDone, 1).frame().frame().alarms).isEmpty();
            assertThat(chip.set(MULTI_CTX.configDone, 0).frame().alarms).containsExactly("context_error");
        }
    }
}
