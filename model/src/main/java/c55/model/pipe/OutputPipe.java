package c55.model.pipe;

import static java.util.Objects.requireNonNull;

import c55.model.frame.DmaPlan;
import c55.model.frame.LatchedFrame;
import c55.model.frame.PipePlan;
import c55.model.frame.PlanePlan;
import c55.model.rows.Chain;
import c55.model.rows.LineBuffer;
import c55.model.soc.LineListener;
import c55.model.soc.SystemMemory;
import c55.regmap.Pipe;
import c55.regmap.RegisterImage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pipe on one thread: its stages in order, and the writers and listeners at its end. */
public final class OutputPipe {
    private static final int RGB_BITS = 12;
    private static final int OUTPUT_BITS = 10;
    private static final int BYPASS_BITS = 16;

    private final Pipe pipe;
    private final SystemMemory memory;
    private final List<LineListener> listeners;
    private final Chain chain;
    private final Crop crop = new Crop();
    private final Scaler scaler;
    private final Gamma gamma;
    private final Sharpen sharpen;
    private final ColourSpaceConversion conversion;
    private final ChromaFilter chromaFilter;
    private final Dither dither;
    private final RawBypass bypass = new RawBypass();
    private final List<PlanePlan> planes = new ArrayList<>();
    private final byte[] line;
    private @Nullable PipePlan plan;
    private long frameNumber;
    private int nextRow;

    public OutputPipe(Pipe pipe, SystemMemory memory, List<LineListener> listeners, int capacity) {
        this.pipe = pipe;
        this.memory = memory;
        this.listeners = listeners;
        chain = new Chain(capacity, listeners);
        scaler = new Scaler(pipe, capacity);
        gamma = new Gamma(pipe);
        sharpen = new Sharpen(pipe, capacity);
        conversion = new ColourSpaceConversion(pipe, capacity);
        chromaFilter = new ChromaFilter(pipe, capacity);
        dither = new Dither(pipe, capacity);
        line = new byte[4 * capacity + 8];
    }

    /** The trunk is null if no pixel goes past the test generator. */
    public void configure(LatchedFrame frame, DmaPlan dma, @Nullable LineBuffer trunk) {
        planes.clear();
        for (int i = 0; i < dma.planes().size(); i++) {
            PlanePlan plane = dma.planes().get(i);
            if (plane.plane().pipe() == pipe && plane.lines().lineBytes() > 0) {
                planes.add(plane);
            }
        }
        PipePlan wanted = frame.pipe(pipe);
        frameNumber = frame.number();
        plan = wanted.route() == PipePlan.Route.OFF || (planes.isEmpty() && listeners.isEmpty()) ? null : wanted;
        if (plan == null) {
            return;
        }
        if (wanted.route() == PipePlan.Route.BYPASS) {
            bypass.configure(frame);
            chain.start(frame, bypass, wanted.size());
        } else {
            join(frame, wanted, requireNonNull(trunk));
        }
    }

    /** Skips the output rows that earlier bands answer for. */
    public void startBand(int firstInputRow) {
        chain.forget();
        nextRow = 0;
        while (isReady(firstInputRow - 1)) {
            nextRow++;
        }
    }

    /** Sends every output row for which this input row is the last one needed. */
    public void emitThrough(int inputRow) {
        for (; isReady(inputRow); nextRow++) {
            PipePlan current = requireNonNull(plan);
            int[][] row = chain.end().row(nextRow);
            int bits = current.route() == PipePlan.Route.BYPASS ? BYPASS_BITS : OUTPUT_BITS;
            for (int i = 0; i < planes.size(); i++) {
                write(planes.get(i), row, bits);
            }
            for (int i = 0; i < listeners.size(); i++) {
                listeners
                        .get(i)
                        .output(
                                pipe,
                                new LineListener.Line(
                                        frameNumber,
                                        nextRow,
                                        current.size(),
                                        bits == BYPASS_BITS ? bypass.planeCount() : 3,
                                        bits,
                                        row));
            }
        }
    }

    private boolean isReady(int inputRow) {
        return plan != null && nextRow < plan.size().height() && plan.lastInputRow(nextRow) <= inputRow;
    }

    private void join(LatchedFrame frame, PipePlan wanted, LineBuffer trunk) {
        RegisterImage bank = frame.bank();
        boolean curved = !bank.isSet(pipe.bypassGamma()) && bank.isSet(pipe.gamma.enable);
        boolean fused = curved && !wanted.scaled() && listeners.isEmpty() && gamma.configure(frame);
        if (wanted.scaled()) {
            scaler.configure(frame, trunk);
        } else {
            crop.configure(wanted, trunk, fused ? gamma : null);
            trunk.keep(1 + wanted.lookaheadRows());
        }
        chain.start(frame, wanted.scaled() ? scaler : crop, wanted.size());
        probe(wanted.scaled() ? "scaler" : "crop", RGB_BITS);
        if (curved && !fused) {
            chain.then(gamma);
            probe("gamma", RGB_BITS);
        }
        if (PipePlan.sharpens(pipe, bank)) {
            chain.then(sharpen);
            probe("sharpen", RGB_BITS);
        }
        chain.then(conversion);
        if (!bank.isSet(pipe.bypassCsConv())) {
            chain.then(chromaFilter);
            probe("cs_conv", OUTPUT_BITS);
            if (bank.isSet(pipe.dither.enableDither)) {
                chain.then(dither);
                probe("dither", OUTPUT_BITS);
            }
        }
    }

    private void probe(String stage, int bits) {
        if (!listeners.isEmpty()) {
            chain.probe(pipe + "_" + stage, 3, bits);
        }
    }

    private void write(PlanePlan plane, int[][] row, int bits) {
        int index = nextRow / plane.rowStep();
        if (nextRow % plane.rowStep() == 0 && index < plane.lines().count()) {
            LinePacker.pack(plane, row, bits, line);
            memory.deviceWrite(
                    plane.lines().addressOf(index), line, plane.lines().lineBytes());
        }
    }
}
