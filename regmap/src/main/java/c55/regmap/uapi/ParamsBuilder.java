package c55.regmap.uapi;

import c55.regmap.Pipe;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Assembles a C55P buffer. Each call appends a zeroed block and returns a view to fill in:
 *
 * <pre>{@code params.awbGains().gain00(512).gain01(256).gain10(256).gain11(384);}</pre>
 */
public final class ParamsBuilder {
    public static final int VERSION = 1;

    /** The largest payload: the header and one block of each type. */
    public static final int MAX_BYTES = ParamsHeader.BYTES
            + BlockType.ALL.stream().mapToInt(type -> type.struct().sizeBytes()).sum();

    private final List<Span> blocks = new ArrayList<>();

    public SensorOffPreshading sensorOffs() {
        return new SensorOffPreshading(enable(BlockType.SENSOR_OFFS));
    }

    public AexpHist aexpHist() {
        return new AexpHist(enable(BlockType.AEXP_HIST));
    }

    public AexpHist aexpIhist() {
        return new AexpHist(enable(BlockType.AEXP_IHIST));
    }

    public AexpWeights aexpHistWeights() {
        return new AexpWeights(enable(BlockType.AEXP_HIST_WEIGHTS));
    }

    public AexpWeights aexpIhistWeights() {
        return new AexpWeights(enable(BlockType.AEXP_IHIST_WEIGHTS));
    }

    public DigitalGainParams digitalGain() {
        return new DigitalGainParams(enable(BlockType.DIGITAL_GAIN));
    }

    public AwbGains awbGains() {
        return new AwbGains(enable(BlockType.AWB_GAINS));
    }

    public AwbConfig awbConfig() {
        return new AwbConfig(enable(BlockType.AWB_CONFIG));
    }

    public AwbGains awbGainsAexp() {
        return new AwbGains(enable(BlockType.AWB_GAINS_AEXP));
    }

    public MeshShadingConfig meshShadingConfig() {
        return new MeshShadingConfig(enable(BlockType.MESH_SHADING_CONFIG));
    }

    public MeshShadingSelection meshShadingSelection() {
        return new MeshShadingSelection(enable(BlockType.MESH_SHADING_SELECTION));
    }

    public CcmParams ccm() {
        return new CcmParams(enable(BlockType.CCM));
    }

    public GammaParams gamma(Pipe pipe) {
        return new GammaParams(enable(pipe == Pipe.FR ? BlockType.GAMMA_FR : BlockType.GAMMA_DS));
    }

    /** Appends the header-only form of a disabled block. */
    public ParamsBuilder disable(BlockType type) {
        add(type, ParamsBlock.DISABLE, BlockHeader.BYTES);
        return this;
    }

    /** Appends a block of another buffer. */
    public ParamsBuilder add(ParamsBlock block) {
        blocks.add(block.bytes());
        return this;
    }

    /** Appends a block with any flags and size, valid or not. */
    public Span add(BlockType type, int flags, int sizeBytes) {
        Span block = Span.of(new byte[sizeBytes]);
        new BlockHeader(block).type(type.code()).flags(flags).size(sizeBytes);
        blocks.add(block);
        return block;
    }

    /** The payload to queue. */
    public byte[] build() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[ParamsHeader.BYTES]);
        blocks.forEach(block -> out.writeBytes(block.toArray()));
        byte[] payload = out.toByteArray();
        new ParamsHeader(Span.of(payload)).version(VERSION).dataSize(payload.length - ParamsHeader.BYTES);
        return payload;
    }

    private Span enable(BlockType type) {
        return add(type, ParamsBlock.ENABLE, type.struct().sizeBytes());
    }
}
