package c55.vectors.set;

import static c55.regmap.C55.AEXP_HIST_STATS_MEM;
import static c55.regmap.C55.CONFIG_WINDOW;
import static c55.regmap.C55.METERING_STATS_MEM;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.model.soc.LineListener;
import c55.model.soc.SocProfile;
import c55.regmap.Bank;
import c55.regmap.C55;
import c55.regmap.C55.DmaWriterBlock;
import c55.regmap.C55.WriterMode;
import c55.regmap.Ceu;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.regmap.RegisterMap;
import c55.regmap.route.FrameRoute;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.wire.WireListener;
import c55.spec.Unit;
import c55.spec.Units;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Names and describes what a played sequence brings out of the model. */
final class Outputs implements WireListener, LineListener {
    /** An output with its bytes, and the mask that goes with it. */
    @SuppressWarnings("ArrayRecordComponent") // Pictures are too large to copy.
    record Captured(Manifest.Output output, byte[] bytes, byte @Nullable [] mask) {}

    private record StageFrame(Manifest.Shape shape, ByteBuffer bytes) {}

    private static final int HISTOGRAM_BYTES = StatsBuffer.AE_5BIN_HISTS.offset();

    private final SocProfile profile;
    private final List<String> own;
    private final Consumer<Captured> sink;
    private final RegisterImage written = C55.MAP.resetImage();
    private final Map<Bank, RegisterImage> latched = new EnumMap<>(Bank.class);
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, StageFrame> stages = new LinkedHashMap<>();
    private final ByteArrayOutputStream reads = new ByteArrayOutputStream();
    private final ByteBuffer stats = ByteBuffer.allocate(StatsBuffer.BYTES).order(LITTLE_ENDIAN);
    private Bank current = Bank.PING;
    private final boolean hasParts;
    private int frames;
    private boolean timed;
    private boolean capturesWithCeu;

    Outputs(Manifest setup, Consumer<Captured> sink) {
        profile = setup.soc();
        Stimulus stimulus = setup.stimulus();
        own = stimulus == null || setup.version() == 1
                ? List.of()
                : BlockUnits.inBothPipes(stimulus.block()).stream()
                        .map(Unit::name)
                        .toList();
        this.sink = sink;
        hasParts = stimulus != null && !stimulus.then().isEmpty();
    }

    @Override
    public void write(long cycle, RegisterMap device, int offset, int value) {
        capturesWithCeu |= device.equals(Ceu.MAP);
        if (device.equals(C55.MAP) && device.maps(offset)) {
            written.setWord(offset, value);
        }
    }

    @Override
    public void copyTo(long cycle, RegisterMap device, int offset, int[] words, int first, int count) {
        if (device.equals(C55.MAP)) {
            System.arraycopy(words, first, written.words(), offset / 4, count);
        }
    }

    @Override
    public void frameStart(long cycle, Bank bank) {
        flushStages();
        frames++;
        current = bank;
        System.arraycopy(
                written.words(), CONFIG_WINDOW.in(bank).address() / 4, of(bank).words(), 0, CONFIG_WINDOW.words());
    }

    @Override
    public void stage(String stage, Line line) {
        int width = line.size().width();
        int pixelBytes = 4 * line.planeCount();
        ByteBuffer bytes = stages.computeIfAbsent(
                        stage,
                        unused -> new StageFrame(
                                new Manifest.Shape(width, line.size().height(), width * pixelBytes, pixelBytes),
                                ByteBuffer.allocate(
                                                width * pixelBytes * line.size().height())
                                        .order(LITTLE_ENDIAN)))
                .bytes();
        for (int i = 0; i < width * line.planeCount(); i++) {
            bytes.putInt(
                    line.y() * width * pixelBytes + 4 * i, line.planes()[i % line.planeCount()][i / line.planeCount()]);
        }
    }

    /** A block that is bypassed must pass its input on, so that is an output too. */
    @Override
    public boolean wantsBypassed(String stage) {
        return own.contains(stage);
    }

    /** A word that the sequence read. A saved run's polls depend on our timing. */
    void word(int value, boolean atCycle) {
        timed |= atCycle;
        reads.writeBytes(
                ByteBuffer.allocate(4).order(LITTLE_ENDIAN).putInt(value).array());
    }

    /** Block reads of the two statistics memories make up a C55S buffer, which is whole at the end of the second. */
    void block(int offset, int[] words) {
        int canonical = C55.MAP.canonical(offset);
        Bank bank = C55.MAP.bankOf(offset);
        int at = bank == null
                ? canonical - AEXP_HIST_STATS_MEM.address()
                : HISTOGRAM_BYTES + canonical - METERING_STATS_MEM.address();
        if (at >= 0 && at + 4 * words.length <= (bank == null ? HISTOGRAM_BYTES : StatsBuffer.BYTES)) {
            stats.asIntBuffer().put(at / 4, words);
            if (bank != null && at + 4 * words.length == StatsBuffer.BYTES) {
                emit(
                        "stats",
                        Manifest.Kind.STATS,
                        stats.array().clone(),
                        Basis.ofStats(of(bank), route(bank)),
                        StatsLayout.mask(withOwnEngines(of(bank))),
                        null);
            }
        }
    }

    /** A buffer has gone back to its user. It is an output if a frame has written to it. */
    void buffer(long address, byte[] bytes) {
        if (capturesWithCeu) {
            emit("buffer", Manifest.Kind.DMA, bytes, List.of("the CEU's filter"), null, null);
            return;
        }
        for (Bank which : List.of(current, current.other())) {
            RegisterImage bank = of(which);
            for (Plane plane : Plane.ALL) {
                DmaWriterBlock writer = plane.writer;
                int stride = bank.get(writer.lineOffset);
                if (bank.isSet(writer.frameWriteOn)
                        && bank.get(writer.bank0Base) == (int) address
                        && stride > 0
                        && stride <= bytes.length) {
                    int mode = bank.get(writer.baseMode);
                    int lineBytes = Math.min(
                            stride, Plane.lineBytes(mode, bank.get(writer.planeSelect), bank.get(writer.activeWidth)));
                    int pixelBytes = Math.max(1, Plane.lineBytes(mode, 0, 1));
                    emit(
                            plane.toString(),
                            Manifest.Kind.DMA,
                            bytes,
                            Basis.ofPlane(plane, route(which)),
                            lineMask(mode, lineBytes, stride),
                            new Manifest.Shape(
                                    Math.max(1, lineBytes / pixelBytes), bytes.length / stride, stride, pixelBytes));
                    return;
                }
            }
        }
    }

    void finish() {
        flushStages();
        if (reads.size() > 0) {
            emit(
                    "reads",
                    Manifest.Kind.REGISTERS,
                    reads.toByteArray(),
                    timed
                            ? List.of("timing")
                            : Basis.ofStats(of(current), route(current)).stream()
                                    .filter(reason -> reason.equals("zone bounds"))
                                    .toList(),
                    null,
                    null);
        }
    }

    /** Called when software has waited for the frame's end, so that its stages come before its buffers. */
    void flushStages() {
        stages.forEach((name, frame) -> emit(
                "stage-" + name,
                Manifest.Kind.STAGE,
                frame.bytes().array(),
                Basis.ofStage(name, route(current)),
                null,
                frame.shape()));
        stages.clear();
    }

    /** Padding, alpha and the bits under a 10-bit sample are not defined. */
    private static byte[] lineMask(int mode, int lineBytes, int stride) {
        int word =
                switch (mode) {
                    case WriterMode.RGB32, WriterMode.AYUV -> 0x00ffffff;
                    case WriterMode.A2R10G10B10, WriterMode.Y410 -> 0x3fffffff;
                    case WriterMode.Y210, WriterMode.P210_P010 -> 0xffc0ffc0;
                    default -> -1;
                };
        byte[] mask = new byte[stride];
        for (int i = 0; i < lineBytes; i++) {
            mask[i] = (byte) (word >>> (8 * (i % 4)));
        }
        return mask;
    }

    private void emit(
            String what,
            Manifest.Kind kind,
            byte[] bytes,
            List<String> chosen,
            byte @Nullable [] mask,
            Manifest.@Nullable Shape shape) {
        // Where formats change, a plane may be missing from some frames.
        String name = what + "-"
                + ((kind == Manifest.Kind.DMA && hasParts ? frames : counts.merge(what, 1, Integer::sum)) - 1);
        sink.accept(new Captured(
                new Manifest.Output(
                        name,
                        kind,
                        bytes.length,
                        Sha256.of(bytes),
                        chosen.isEmpty() ? "stated" : "chosen",
                        chosen,
                        mask == null ? null : name + ".mask.bin",
                        shape),
                bytes,
                mask));
    }

    /** An engine that is off must leave its memory alone, so its own vectors compare that. */
    private RegisterImage withOwnEngines(RegisterImage bank) {
        RegisterImage copy = RegisterImage.resetBank();
        System.arraycopy(bank.words(), 0, copy.words(), 0, copy.words().length);
        own.forEach(name -> Units.named(name).off().forEach(field -> copy.set(field, 0)));
        return copy;
    }

    private RegisterImage of(Bank bank) {
        return latched.computeIfAbsent(bank, unused -> RegisterImage.resetBank());
    }

    private FrameRoute route(Bank bank) {
        return new FrameRoute(of(bank)::get, profile.capabilities());
    }
}
