package c55.testbench;

import static c55.driver.graph.Node.DS;
import static c55.driver.graph.Node.FR;
import static c55.driver.graph.Node.STATS;
import static c55.regmap.C55.ID;
import static c55.regmap.C55.ISP_GLOBAL_MONITOR;
import static c55.regmap.C55.METERING_AWB;
import static c55.regmap.C55.SINTER;
import static c55.regmap.C55.TOP;
import static c55.regmap.C55.VIDEO_TEST_GEN_CH0;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import c55.driver.graph.Isp;
import c55.driver.graph.Node;
import c55.driver.graph.Resizer;
import c55.driver.graph.Subdev;
import c55.driver.v4l2.BufferQueue;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.PixelFormat;
import c55.model.soc.Fault;
import c55.model.soc.FrameSource;
import c55.model.soc.SocProfile;
import c55.regmap.BayerOrder;
import c55.regmap.C55.AwbMode;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.wire.Sensor;
import c55.testbench.frames.InputPath;
import c55.testbench.frames.Scenes;
import c55.testbench.host.TimingSummary;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the driver and the chip do together. */
class CoBehaviourTest {
    /** Frame k is flat, at the 8-bit level 10 (k + 1). */
    static final FrameSource STEPS =
            Scenes.of(Size.MIN, BayerOrder.RGGB, (frame, x, y) -> (10 * ((int) frame + 1)) << 12);

    private static int grey(Capture capture) {
        return capture.rgb(320, 240) & 0xff;
    }

    /** The 8-bit level of the one bin that a flat frame fills. */
    static int histogramLevel(StatsBuffer stats) {
        return IntStream.range(0, 1024)
                        .filter(bin -> stats.ae1024BinHist().bins(bin) != 0)
                        .findFirst()
                        .orElse(-4)
                / 4;
    }

    @ParameterizedTest
    @EnumSource(names = {"SENSOR", "MEMORY"})
    void paramsBufferKGovernsFrameKAndNoOther(InputPath path) {
        try (Rig rig = Rig.builder()
                .source(Scenes.flat(Size.MIN, 10 << 12, 10 << 12, 10 << 12))
                .input(path)
                .build()) {
            List<Integer> gains = List.of(3, 1, 7, 2, 9, 4, 8);
            gains.forEach(gain -> rig.params(params -> params.digitalGain().gain(256 * gain)));
            rig.format(FR, PixelFormat.BGR24).stream(FR).runFrames(9);

            List<Integer> expected = List.of(30, 10, 70, 20, 90, 40, 80, 80, 80);
            assertThat(rig.captures(FR)).extracting(CoBehaviourTest::grey).isEqualTo(expected);
            assertThat(IntStream.range(0, 9).map(frame -> histogramLevel(rig.stats(frame))))
                    .isEqualTo(expected);
            assertThat(rig.alarms()).isEmpty();
        }
    }

    @Test
    void zoneStatisticsComeFromTheBankOfTheirOwnFrame() {
        try (Rig rig = Rig.builder()
                .source(Scenes.of(
                        Size.MIN,
                        BayerOrder.RGGB,
                        (frame, x, y) -> x % 2 + y % 2 == 0 ? (4 + (int) frame) << 15 : 8 << 15))
                .build()) {
            rig.set(METERING_AWB.statsMode, AwbMode.RG_BG).stream(FR).runFrames(5);

            assertThat(IntStream.range(0, 5)
                            .map(frame -> rig.stats(frame).awbRatios(112).avgRgGr()))
                    .containsExactly(128, 160, 192, 224, 256);
            assertThat(rig.sequences(STATS)).containsExactly(0L, 1L, 2L, 3L, 4L);
        }
    }

    @Test
    void bothPipesAndTheFrameSyncEventNumberAFrameAlike() {
        try (Rig rig = Rig.builder().source(STEPS).build()) {
            List<Isp.FrameSync> events = new ArrayList<>();
            rig.graph().isp().subscribe(events::add);
            rig.format(FR, PixelFormat.XBGR32).format(DS, PixelFormat.BGR24).stream(FR, DS)
                    .runFrames(4);

            for (Node node : List.of(FR, DS)) {
                assertThat(rig.captures(node))
                        .extracting(Capture::sequence, CoBehaviourTest::grey)
                        .containsExactly(tuple(0L, 10), tuple(1L, 20), tuple(2L, 30), tuple(3L, 40));
            }
            assertThat(events).extracting(Isp.FrameSync::sequence).containsExactly(0L, 1L, 2L, 3L, 4L);
            assertThat(rig.capture(FR, 2).timestampNanos())
                    .isBetween(events.get(2).timestampNanos(), events.get(3).timestampNanos());
            assertThat(rig.capture(FR, 3).timestampNanos() - rig.capture(FR, 2).timestampNanos())
                    .isEqualTo(10L * 920 * (480 + 145));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SENSOR", "MEMORY"})
    void aPipeStartedLateJoinsTheRunningSequenceAndMayLeave(InputPath path) {
        try (Rig rig = Rig.builder().source(STEPS).input(path).build()) {
            rig.stream(FR).runFrames(3).format(DS, PixelFormat.BGR24).stream(DS)
                    .runFrames(2)
                    .stop(DS)
                    .runFrames(2);

            assertThat(rig.sequences(DS))
                    .hasSize(2)
                    .isSubsetOf(rig.sequences(FR))
                    .allMatch(n -> n >= 3);
            assertThat(rig.captures(DS)).allMatch(capture -> grey(capture) == 10 * (capture.sequence() + 1));
            assertThat(rig.alarms()).isEmpty();
        }
    }

    @Test
    void aSlowHandlerMissesItsSwapAndTheLostFrameLeavesAGap() {
        try (Rig rig = Rig.builder().source(STEPS).build()) {
            rig.inject(Fault.SLOW_HANDLER, 2).format(FR, PixelFormat.BGR24).stream(FR)
                    .runFrames(4);

            assertThat(rig.sequences(FR)).startsWith(0L, 1L, 3L, 4L);
            assertThat(rig.captures(FR)).allMatch(capture -> grey(capture) == 10 * (capture.sequence() + 1));
            assertThat(rig.sequences(STATS)).containsExactly(0L, 3L, 4L, 5L);
            assertThat(rig.sequences(STATS)).allMatch(frame -> histogramLevel(rig.stats(frame)) == 10 * (frame + 1));
        }
    }

    @Test
    void anUnderrunDropsFramesUntilABufferIsQueued() {
        try (Rig rig = Rig.builder().timingOnly(true).build()) {
            BufferQueue queue =
                    rig.format(FR, PixelFormat.GREY).graph().node(FR).queue();
            rig.graph().setLink(rig.graph().linkOf(FR), true);
            queue.request(1);
            queue.queue(0);
            queue.streamOn();
            rig.runCycles(920L * 625 * 4);
            assertThat(queue.dequeue().sequence()).isZero();
            queue.queue(0);
            rig.runCycles(920L * 625 * 3);

            assertThat(queue.dequeue().sequence())
                    .as("queued just before frame 4, whose handler sets up the next")
                    .isEqualTo(5);
        }
    }

    @Test
    void theRawRouteGivesTheInputsTop16BitsWhileDsProcesses() {
        Scenes.Samples samples = (frame, x, y) -> x * 7919 + y * 104729;
        try (Rig rig = Rig.builder()
                .source(Scenes.of(Size.MIN, BayerOrder.GBRG, samples))
                .build()) {
            rig
                    .params(params -> params.digitalGain().gain(0))
                    .format(FR, PixelFormat.SGBRG16)
                    .format(DS, PixelFormat.GREY)
                    .stream(FR, DS)
                    .runFrames(1);

            Span raw = rig.capture(FR, 0).plane(0);
            assertThat(IntStream.range(0, 640 * 480)
                            .filter(i -> raw.get(2 * i, 2) != (samples.at(0, i % 640, i / 640) & 0xfffff) >> 4))
                    .isEmpty();
            assertThat(rig.capture(DS, 0).bytes()).containsOnly(0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 10, 12, 14, 16})
    void theMemoryInputDeliversWhatTheSensorWould(int bits) {
        FrameSource scene = Scenes.chart(Size.MIN).inMode(new Sensor.Mode(new Size(646, 482), BayerOrder.BGGR, bits));
        List<byte[]> frames = new ArrayList<>();
        for (InputPath path : List.of(InputPath.SENSOR, InputPath.MEMORY)) {
            try (Rig rig = Rig.builder().source(scene).input(path).build()) {
                frames.add(rig.format(FR, PixelFormat.SBGGR16).stream(FR)
                        .runFrames(2)
                        .capture(FR, 1)
                        .bytes());
                assertThat(rig.alarms()).isEmpty();
            }
        }
        assertThat(Arrays.mismatch(frames.get(0), frames.get(1))).isEqualTo(-1);
    }

    @Test
    void aCropMovedWhileStreamingTakesEffectOnAWholeFrame() {
        try (Rig rig = Rig.builder()
                .source(Scenes.of(new Size(1280, 480), BayerOrder.RGGB, (frame, x, y) -> (x < 640 ? 50 : 200) << 12))
                .build()) {
            Resizer resizer = rig.format(FR, PixelFormat.BGR24).graph().resizer(Pipe.FR);
            resizer.setSelection(Subdev.Which.ACTIVE, 0, Subdev.Target.CROP, new Rect(0, 0, 640, 480));
            rig.stream(FR).runFrames(1);
            Rect taken = resizer.setSelection(Subdev.Which.ACTIVE, 0, Subdev.Target.CROP, new Rect(900, 50, 100, 100));
            rig.runFrames(3);

            assertThat(taken).isEqualTo(new Rect(640, 0, 640, 480));
            assertThat(rig.captures(FR)).extracting(CoBehaviourTest::grey).containsExactly(50, 50, 50, 200);
        }
    }

    @Test
    void powerGoesOffTwoSecondsAfterTheLastStreamAndTheNextOneWorks() {
        try (Rig rig = Rig.builder()
                .source(Scenes.flat(new Size(800, 600), 1 << 19, 1 << 19, 1 << 19))
                .build()) {
            rig.format(FR, PixelFormat.BGR24, Size.MIN).stream(FR)
                    .runFrames(1)
                    .stop()
                    .runCycles(199_000_000);
            assertThat(rig.board().isp().registers().get(ID.product)).isNotZero();
            assertThat(rig.runCycles(2_000_000).board().isp().registers().get(ID.product))
                    .isZero();

            rig.stream(FR).runFrames(1);
            assertThat(rig.captures(FR))
                    .extracting(Capture::sequence, CoBehaviourTest::grey)
                    .containsExactly(tuple(0L, 128), tuple(0L, 128));
        }
    }

    @Test
    void theTestPatternAt1080pHasAPeriodOf1952By1706Cycles() {
        TimingSummary timing = new TimingSummary(SocProfile.FULL);
        try (Rig rig = Rig.builder()
                .source(Scenes.chart(Size.DEFAULT))
                .input(InputPath.TPG)
                .timingOnly(true)
                .board(board -> board.onChip(timing).onWires(timing))
                .build()) {
            rig.stream(FR).runFrames(3);
            assertThat(timing.periodCycles()).hasValue(1952L * 1706);
            assertThat(timing.slackCycles().orElseThrow()).isBetween(1952L * 1706 - 50_000, 1952L * 1706 - 40_000);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0xffffff, 0xffffff",
        "1, 0x171717, 0x6b6b6b",
        "2, 0x2f2f2f, 0x2f2f2f",
        "3, 0xffff00, 0xff0000",
        "4, 0x080808, 0xffffff",
        "5, 0x000000, 0x000000"
    })
    void theSixPatternsComeOutInBayerAndInRgb(int pattern, int atColumn100, int atColumn452) {
        for (BayerOrder order : Arrays.asList(BayerOrder.RGGB, null)) {
            try (Rig rig = Rig.builder()
                    .source(Scenes.chart(Size.MIN).inMode(new Sensor.Mode(Size.MIN, order, 20)))
                    .input(InputPath.TPG)
                    .build()) {
                rig.graph().tpg().control(Control.TEST_PATTERN).set(pattern);
                Stream.of(VIDEO_TEST_GEN_CH0.rForegnd, VIDEO_TEST_GEN_CH0.gForegnd, VIDEO_TEST_GEN_CH0.bForegnd)
                        .forEach(level -> rig.set(level, 0x8000));
                Capture frame = rig.format(FR, PixelFormat.BGR24).stream(FR)
                        .runFrames(1)
                        .capture(FR, 0);
                assertThat(List.of(frame.rgb(100, 200), frame.rgb(452, 200))).containsExactly(atColumn100, atColumn452);
                assertThat(rig.alarms()).isEmpty();
            }
        }
    }

    @Test
    void theBytesDoNotDependOnTheThreadCount() {
        List<byte[]> results = new ArrayList<>();
        for (int threads : new int[] {1, 2, 5}) {
            try (Rig rig = Rig.builder()
                    .source(Scenes.chart(new Size(1002, 702)))
                    .board(board -> board.threads(threads))
                    .build()) {
                rig.format(DS, PixelFormat.NV21M, Size.MIN).set(SINTER.enable, 1).set(TOP.bypassIridix, 0).stream(
                                FR, DS)
                        .runFrames(2);
                ByteArrayOutputStream all = new ByteArrayOutputStream();
                Stream.of(FR, DS, STATS)
                        .forEach(node -> all.writeBytes(rig.capture(node, 1).bytes()));
                results.add(all.toByteArray());
            }
        }
        assertThat(results).allMatch(bytes -> Arrays.equals(bytes, results.get(0)));
    }

    @Test
    void aStreamCanBeStoppedWhileItsSourceHasStalled() {
        try (Rig rig = Rig.builder().timingOnly(true).build()) {
            rig.inject(Fault.WATCHDOG, 1).stream(FR).runFrames(1).stop();
            assertThat(rig.board().isp().registers().get(ISP_GLOBAL_MONITOR.ispBusy))
                    .isZero();
        }
    }
}
