package c55.model.isp.pipe;

import static java.util.Objects.requireNonNull;

import c55.model.isp.frame.DmaPlan;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.frame.PipePlan;
import c55.model.isp.frame.PlanePlan;
import c55.model.isp.rows.Chain;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.LineBuffer;
import c55.model.soc.LineListener;
import c55.model.soc.SystemMemory;
import c55.regmap.Pipe;
import c55.regmap.route.FrameRoute;
import c55.regmap.route.PipeStage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pipe on one thread: its stages in order, and the writers and listeners at its end. */
public final class OutputPipe {

    private static final int OUTPUT_BITS = PipeStage.DITHER.bits;
    private static final int BYPASS_BITS = 16;

    private final KernelChoice simd;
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

    public OutputPipe(Pipe pipe, SystemMemory memory, List<LineListener> listeners, int capacity, KernelChoice simd) {
        this.simd = simd;
        this.pipe = pipe;
        this.memory = memory;
        this.listeners = listeners;
        chain = new Chain(capacity, listeners);
        scaler = new Scaler(pipe, capacity, simd);
        gamma = new Gamma(pipe);
        sharpen = new Sharpen(pipe, capacity);
        conversion = new ColourSpaceConversion(pipe, capacity, simd);
        chromaFilter = new ChromaFilter(pipe, capacity, simd);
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
        plan = wanted.feed() == FrameRoute.Feed.OFF || (planes.isEmpty() && !isWatched(frame)) ? null : wanted;
        if (plan == null) {
            return;
        }
        if (wanted.feed() == FrameRoute.Feed.BYPASS) {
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
            int bits = current.feed() == FrameRoute.Feed.BYPASS ? BYPASS_BITS : OUTPUT_BITS;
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

    private boolean isWatched(LatchedFrame frame) {
        boolean writes = frame.bank().isSet(pipe.y().writer.frameWriteOn);
        return !listeners.isEmpty() && (writes || listeners.stream().anyMatch(LineListener::wantsIdlePipes));
    }

    private boolean isReady(int inputRow) {
        return plan != null && nextRow < plan.size().height() && plan.lastInputRow(nextRow) <= inputRow;
    }

    private void join(LatchedFrame frame, PipePlan wanted, LineBuffer trunk) {
        FrameRoute route = frame.route();
        boolean curved = route.runs(pipe, PipeStage.GAMMA);
        boolean fused = curved && !wanted.scaled() && listeners.isEmpty() && gamma.configure(frame);
        if (wanted.scaled()) {
            scaler.configure(frame, trunk);
        } else {
            crop.configure(wanted, trunk, fused ? gamma : null);
            trunk.keep(1 + wanted.lookaheadRows());
        }
        chain.start(frame, wanted.scaled() ? scaler : crop, wanted.size());
        if (!wanted.scaled()) {
            probe(PipeStage.CROP, true);
        }
        probe(PipeStage.SCALER, wanted.scaled());
        follow(PipeStage.GAMMA, curved && !fused, () -> chain.then(gamma));
        follow(PipeStage.SHARPEN, route.runs(pipe, PipeStage.SHARPEN), () -> chain.then(sharpen));
        chain.then(conversion);
        follow(PipeStage.CS_CONV, route.runs(pipe, PipeStage.CS_CONV), () -> chain.then(chromaFilter));
        follow(PipeStage.DITHER, route.runs(pipe, PipeStage.DITHER), () -> chain.then(dither));
    }

    private void follow(PipeStage stage, boolean runs, Runnable join) {
        if (runs) {
            join.run();
        }
        probe(stage, runs);
    }

    private void probe(PipeStage stage, boolean runs) {
        if (!listeners.isEmpty()) {
            chain.probe(stage.nameIn(pipe), 3, stage.bits, runs);
        }
    }

    private void write(PlanePlan plane, int[][] row, int bits) {
        int index = nextRow / plane.rowStep();
        if (nextRow % plane.rowStep() == 0 && index < plane.lines().count()) {
            LinePacker.pack(plane, row, bits, line, simd.kernels());
            memory.deviceWrite(
                    plane.lines().addressOf(index), line, plane.lines().lineBytes());
        }
    }
}
