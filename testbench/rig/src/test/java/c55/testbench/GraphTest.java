package c55.testbench;

import static c55.driver.graph.Node.DS;
import static c55.driver.graph.Node.FR;
import static c55.driver.graph.Subdev.Target.COMPOSE;
import static c55.driver.graph.Subdev.Target.CROP;
import static c55.driver.graph.Subdev.Which.ACTIVE;
import static c55.driver.graph.Subdev.Which.TRY;
import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import c55.driver.graph.Entity;
import c55.driver.graph.Isp;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.graph.Resizer;
import c55.driver.graph.Subdev;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.BufferQueue;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.Dequeued;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.VideoFormat;
import c55.model.soc.SocProfile;
import c55.regmap.Pipe;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.frames.Scenes;
import c55.testbench.host.Application;
import c55.testbench.host.ParamsFeeder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver's answers to single calls. */
class GraphTest {
    private final Rig rig =
            Rig.builder().source(Scenes.chart(Size.DEFAULT)).timingOnly(true).build();
    private final MediaGraph graph = rig.graph();
    private final Resizer fr = graph.resizer(Pipe.FR);

    @AfterEach
    void close() {
        rig.close();
    }

    static void refused(Errno errno, Runnable call) {
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(IoctlException.class, failure -> assertThat(failure.errno())
                        .isEqualTo(errno));
    }

    @Test
    void aSinkFormatIsClampedResetsTheCropAndReachesTheSources() {
        Isp isp = graph.isp();
        isp.setSelection(ACTIVE, 0, CROP, new Rect(101, 51, 700, 10));
        assertThat(isp.selection(ACTIVE, 0, CROP)).isEqualTo(new Rect(100, 50, 700, 480));
        assertThat(isp.format(1)).hasToString("RGB121212_1X36/700x480");

        assertThat(isp.setFormat(0, new PadFormat(BusCode.YUV10_1X30, new Size(9000, 100))))
                .hasToString("SRGGB20_1X20/8192x480");
        assertThat(isp.setFormat(1, new PadFormat(BusCode.SBGGR20_1X20, Size.MIN)))
                .hasToString("RGB121212_1X36/8192x480");
        assertThat(isp.format(2)).hasToString("SRGGB20_1X20/8192x480");
    }

    @Test
    void theTryStateLeavesTheActiveOneAlone() {
        graph.tpg().setFormat(TRY, 0, new PadFormat(BusCode.RGB202020_1X60, Size.MIN));
        rig.stream(FR);
        assertThat(fr.setSelection(TRY, 0, COMPOSE, new Rect(9, 9, 800, 600))).isEqualTo(new Rect(0, 0, 800, 600));
        assertThat(List.of(fr.format(TRY, 1).size(), fr.format(1).size()))
                .containsExactly(new Size(800, 600), Size.DEFAULT);
        assertThat(graph.tpg().control(Control.VBLANK).value()).isEqualTo(626);
    }

    @Test
    void composeClampsToAnEighthOfTheCropAndACropResetsIt() {
        fr.setFormat(0, new PadFormat(BusCode.RGB121212_1X36, Size.MAX));
        assertThat(fr.setSelection(ACTIVE, 0, COMPOSE, new Rect(0, 0, 640, 9000))
                        .size())
                .isEqualTo(new Size(1024, 8192));
        fr.setSelection(ACTIVE, 0, CROP, new Rect(8000, 0, 2000, 1000));
        assertThat(fr.selection(ACTIVE, 0, CROP)).isEqualTo(new Rect(7552, 0, 640, 1000));
        assertThat(fr.format(1).size()).isEqualTo(new Size(640, 1000));
    }

    @Test
    void exactlyOneRouteIsActiveAndSettingRoutesResetsFormats() {
        refused(
                Errno.EINVAL,
                () -> fr.setRoutes(ACTIVE, List.of(new Subdev.Route(0, 1, true), new Subdev.Route(2, 1, true))));
        refused(Errno.EINVAL, () -> fr.setRoutes(ACTIVE, List.of(new Subdev.Route(0, 1, false))));
        refused(Errno.ENOTTY, () -> graph.isp().setRoutes(ACTIVE, List.of()));
        fr.setFormat(2, new PadFormat(BusCode.SGBRG20_1X20, Size.MIN));
        fr.setRoutes(ACTIVE, fr.routesFrom(2));
        assertThat(fr.format(1)).hasToString("SRGGB16_1X16/1920x1080");
    }

    @Test
    void whatWouldChangeTheBuffersIsBusyWhileStreaming() {
        rig.stream(FR);
        refused(Errno.EBUSY, () -> fr.setSelection(ACTIVE, 0, COMPOSE, Rect.of(Size.MIN)));
        refused(Errno.EBUSY, () -> fr.setRoutes(ACTIVE, fr.routesFrom(0)));
        refused(Errno.EBUSY, () -> graph.node(FR).setFormat(new VideoFormat(PixelFormat.GREY, Size.MIN)));
        refused(Errno.EBUSY, () -> graph.node(FR).queue().request(2));
        refused(Errno.EBUSY, () -> graph.setLink(graph.linkOf(FR), false));
        refused(Errno.EBUSY, () -> graph.setLink(graph.inputLink(), false));
        refused(Errno.EINVAL, () -> graph.setLink(graph.linkOf(Node.INPUT), false));
    }

    @ParameterizedTest
    @CsvSource({
        "BGR24, 650, 0, BGR24, 1952, 938912",
        "NV12M, 641, 0, NV12M, 656, 315536",
        "GREY, 640, 1000, GREY, 1008, 484848",
        "SRGGB8, 100, 0, XBGR32, 2560, 1231360"
    })
    void aStrideIsRoundedUpTo16AndAnUnknownFormatBecomesXbgr32(
            PixelFormat asked, int width, int stride, PixelFormat taken, int strideTaken, int bytes) {
        VideoFormat format = graph.node(FR).tryFormat(new VideoFormat(asked, new Size(width, 481), stride));
        assertThat(List.of(format.pixelFormat(), format.strideBytes(), format.planeBytes(0)))
                .containsExactly(taken, strideTaken, bytes);
        assertThat(graph.node(FR).format().pixelFormat()).isEqualTo(PixelFormat.RGB565);
    }

    @Test
    void aBufferGoesThroughVideobuf2sStates() {
        BufferQueue queue = graph.node(FR).queue();
        graph.setLink(graph.linkOf(FR), true);
        refused(Errno.EINVAL, queue::streamOn);
        assertThat(queue.request(99)).isEqualTo(32);
        refused(Errno.EINVAL, queue::dequeue);
        refused(Errno.EINVAL, () -> queue.queue(32));
        queue.queue(0);
        queue.queue(1);
        refused(Errno.EINVAL, () -> queue.queue(1));
        Buffer first = queue.buffers().get(0);
        assertThat(first.state()).isEqualTo(Buffer.State.QUEUED);
        queue.streamOn();
        assertThat(first.state()).isEqualTo(Buffer.State.ACTIVE);
        refused(Errno.EAGAIN, queue::dequeue);
        rig.runCycles(2_500_000);
        assertThat(first.state()).isEqualTo(Buffer.State.DONE);

        assertThat(queue.streamOff())
                .extracting(result -> result.buffer().index(), Dequeued::error)
                .containsExactly(tuple(0, false), tuple(1, true));
        assertThat(first.state()).isEqualTo(Buffer.State.DEQUEUED);
    }

    @Test
    void streamingWaitsForEveryLinkedNodeAndForABufferInEach() {
        graph.setLink(graph.linkOf(DS), true);
        graph.setLink(graph.linkOf(FR), true);
        graph.node(DS).queue().request(1);
        graph.node(DS).queue().streamOn();
        rig.applications().start(FR, 2, new Application() {});
        assertThat(rig.driver().waitingFor()).containsExactly(DS);
        graph.node(DS).queue().queue(0);
        assertThat(rig.driver().isRunning()).isTrue();
    }

    @Test
    void aParamsBufferIsCheckedAndCopiedWhenQueued() {
        try (Rig real = Rig.builder().source(CoBehaviourTest.STEPS).build()) {
            BufferQueue queue = real.graph().node(Node.PARAMS).queue();
            queue.request(1);
            refused(Errno.EINVAL, () -> queue.queue(0, 12));
            ParamsBuilder params = new ParamsBuilder();
            params.digitalGain().gain(512);
            queue.queue(0, ParamsFeeder.send(params.build(), queue.buffers().get(0)));
            queue.buffers().get(0).plane(0).put(16, 2, 0);
            Stream.of(Node.PARAMS, Node.STATS)
                    .forEach(node -> real.graph().setLink(real.graph().linkOf(node), true));
            queue.streamOn();
            BufferQueue stats = real.graph().node(Node.STATS).queue();
            stats.request(1);
            stats.queue(0);
            stats.streamOn();
            real.runCycles(1_000_000);

            assertThat(CoBehaviourTest.histogramLevel(
                            new StatsBuffer(stats.dequeue().buffer().plane(0))))
                    .isEqualTo(20);
        }
    }

    /** The least is 15 + 120501 / (width + 32). */
    @ParameterizedTest
    @CsvSource({"1920, 1080, 76, 626", "640, 480, 194, 228", "3840, 2160, 46, 3004", "8192, 8192, 29, 29"})
    void theTestPatternsBlankingFollowsItsSize(int width, int height, int least, int usual) {
        graph.tpg().setFormat(0, new PadFormat(BusCode.SRGGB20_1X20, new Size(width, height)));
        Control vblank = graph.tpg().control(Control.VBLANK);
        assertThat(vblank.value()).isEqualTo(usual);
        assertThat(vblank.set(0)).isEqualTo(least);
    }

    @Test
    void controlsRefuseWhatV4l2Refuses() {
        refused(Errno.EACCES, () -> graph.tpg().control(Control.PIXEL_RATE).set(1));
        refused(Errno.ERANGE, () -> graph.tpg().control(Control.TEST_PATTERN).set(6));
        refused(Errno.EINVAL, () -> graph.isp().control(Control.VBLANK));
        assertThat(graph.isp().control(9968432).value()).isEqualTo(0x7ef);
    }

    @Test
    void aProfileTakesBlocksOutOfTheGraph() {
        try (Rig noDs = Rig.builder()
                        .board(board -> board.profile(SocProfile.NO_DS))
                        .build();
                Rig noScaler = Rig.builder()
                        .board(board -> board.profile(SocProfile.NO_FR_SCALER))
                        .build()) {
            assertThat(noDs.graph().entities())
                    .extracting(Entity::name)
                    .doesNotContain("mali-c55 ds", "mali-c55 resizer ds");
            assertThat(noDs.stream(FR).runFrames(1).sequences(FR)).containsExactly(0L);
            refused(
                    Errno.EINVAL,
                    () -> noScaler.graph().resizer(Pipe.FR).setSelection(ACTIVE, 0, COMPOSE, Rect.of(Size.MIN)));
        }
        refused(Errno.EINVAL, () -> Rig.builder()
                .board(board -> board.profile(
                        SocProfile.FULL.without("one bank", ISP_GLOBAL_PARAMETER_STATUS.pongConfigFitted)))
                .build());
    }
}
