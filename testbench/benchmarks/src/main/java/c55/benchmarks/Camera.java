package c55.benchmarks;

import static c55.regmap.C55.TEMPER_DMA;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.Node;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.C55.AwbMode;
import c55.regmap.C55.MeshScale;
import c55.regmap.Pipe;
import c55.regmap.SignMagnitude;
import c55.regmap.Size;
import c55.regmap.Stage;
import c55.regmap.uapi.AexpWeights;
import c55.regmap.uapi.CcmParams;
import c55.regmap.uapi.MeshShadingConfig;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.Zones;
import c55.testbench.Rig;
import c55.testbench.auto.SrgbGamma;
import c55.testbench.findings.FindingsText;
import java.util.List;
import java.util.stream.IntStream;

/** A job that is streaming. Its application queues each buffer again at once, as one that shows them would. */
final class Camera implements AutoCloseable {
    private static final int MESH_NODES = 32;

    final Rig rig;
    private long wanted;
    private long delivered;

    Camera(Workload job, CaptureFiles inputs) {
        rig = Rig.builder()
                .source(inputs.open(job.size()))
                .timingOnly(job == Workload.TIMING_ONLY)
                .board(board -> board.threads(job == Workload.ONE_THREAD ? 1 : Workload.THREADS))
                .build();
        rig.params(params());
        rig.format(Node.FR, PixelFormat.NV12M);
        if (job == Workload.EVERY_STAGE) {
            turnEveryStageOn(job.size());
        }
        if (job == Workload.SCALED) {
            rig.format(Node.DS, PixelFormat.NV12M, Size.MIN);
        }
        rig.onBuffer(Node.FR, result -> delivered++)
                .onBuffer(Node.DS, result -> {})
                .onBuffer(Node.STATS, result -> {});
        rig.stream(job == Workload.SCALED ? new Node[] {Node.FR, Node.DS} : new Node[] {Node.FR});
    }

    /** The standard job's settings. */
    static byte[] params() {
        ParamsBuilder params = new ParamsBuilder();
        tune(params);
        shade(params);
        meter(params);
        return params.build();
    }

    /** Runs until the next picture has been dequeued. */
    void nextFrame() {
        wanted = delivered + 1;
        if (!rig.runUntil(() -> delivered >= wanted)) {
            throw new IllegalStateException("the stream has stalled");
        }
    }

    /** Fails if the job was not a clean one, since a chip that drops lines is quicker. */
    @Override
    public void close() {
        try (rig) {
            rig.stop();
            if (!rig.alarms().isEmpty() || FindingsText.hasErrors(rig.findings())) {
                throw new IllegalStateException("the job went wrong: " + rig.alarms() + " " + rig.findings());
            }
        }
    }

    private void turnEveryStageOn(Size size) {
        int strideBytes = 4 * size.width();
        int reference = (int) rig.board().memory().allocate(strideBytes * size.height());
        for (Stage stage : List.of(Stage.SINTER, Stage.TEMPER, Stage.CNR)) {
            rig.set(stage.bypass, 0).set(requireNonNull(stage.enable), 1);
        }
        rig.set(TEMPER_DMA.bankBaseReader, reference)
                .set(TEMPER_DMA.bankBaseWriter, reference)
                .set(TEMPER_DMA.lineOffset, strideBytes)
                .set(TEMPER_DMA.frameReadOnDma, 1)
                .set(TEMPER_DMA.frameWriteOnDma, 1);
        rig.set(Pipe.FR.bypassSharpen(), 0).set(Pipe.FR.sharpen.enable, 1);
    }

    private static void tune(ParamsBuilder params) {
        int black = 16 << 10;
        params.sensorOffs().chan00(black).chan01(black).chan10(black).chan11(black);
        params.digitalGain().gain(288);
        params.awbGains().gain00(400).gain01(260).gain10(260).gain11(380);
        CcmParams ccm = params.ccm();
        IntStream.range(0, 9).forEach(i -> ccm.coeffs(i, SignMagnitude.encode(i % 4 == 0 ? 352 : -48, 12)));
        IntStream.range(0, 3).forEach(colour -> ccm.gains(colour, 256));
        Pipe.ALL.forEach(pipe -> SrgbGamma.fill(params.gamma(pipe)));
    }

    private static void shade(ParamsBuilder params) {
        MeshShadingConfig mesh = params.meshShadingConfig()
                .meshScale(MeshScale.GAIN_1_2)
                .meshPageG(1)
                .meshPageB(2)
                .meshWidth(MESH_NODES - 1)
                .meshHeight(MESH_NODES - 1);
        for (int i = 0; i < MeshShadingConfig.MESH.length(); i++) {
            int dx = 2 * (i % MESH_NODES) - MESH_NODES + 1;
            int dy = 2 * (i / MESH_NODES % MESH_NODES) - MESH_NODES + 1;
            mesh.mesh(i, (dx * dx + dy * dy) / 24);
        }
        params.meshShadingSelection().meshStrength(4096);
    }

    /** The 5-bin and AF engines have no params block, and run as the driver leaves them. */
    private static void meter(ParamsBuilder params) {
        params.aexpHist();
        params.aexpIhist();
        for (AexpWeights weights : List.of(params.aexpHistWeights(), params.aexpIhistWeights())) {
            weights.nodesUsedHoriz(Zones.MAX_ACROSS).nodesUsedVert(Zones.MAX_ACROSS);
            IntStream.range(0, Zones.MAX).forEach(zone -> weights.zoneWeights(zone, 1));
        }
        params.awbGainsAexp().gain00(400).gain01(260).gain10(260).gain11(380);
        params.awbConfig()
                .statsMode(AwbMode.RG_BG)
                .whiteLevel(1000)
                .blackLevel(8)
                .nodesUsedHoriz(Zones.MAX_ACROSS)
                .nodesUsedVert(Zones.MAX_ACROSS)
                .crMin(64)
                .crLow(64)
                .cbMin(64)
                .cbLow(64)
                .crMax(1024)
                .crHigh(1024)
                .cbMax(1024)
                .cbHigh(1024);
    }
}
