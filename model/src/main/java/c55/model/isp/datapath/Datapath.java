package c55.model.isp.datapath;

import static java.util.Objects.requireNonNull;

import c55.model.device.RegisterFile;
import c55.model.isp.bayer.Iridix;
import c55.model.isp.bayer.TemperReference;
import c55.model.isp.control.PixelEngine;
import c55.model.isp.frame.DmaPlan;
import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.metering.Meters;
import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Lanes;
import c55.model.soc.LineListener;
import c55.model.soc.SystemMemory;
import c55.regmap.Bank;
import c55.regmap.Pipe;
import c55.regmap.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The pixels of the chip. Rows are processed only when something can see the result, and then in parallel bands. */
public final class Datapath implements PixelEngine {
    /** Below this, the rows that a band must compute beyond its own cost more than a thread gains. */
    private static final int MIN_BAND_ROWS = 8;

    /** For each thread; and how many of them a long band is worth. */
    private static final int SHORT_BANDS = 2;

    private static final int LONG_BAND_SHARES = 10;

    private final RegisterFile file;
    private final KernelChoice simd = new KernelChoice();
    private final AtomicInteger nextBand = new AtomicInteger();
    private final SystemMemory memory;
    private final List<LineListener> listeners;

    /** Those that want the current frame. */
    private final List<LineListener> listening = new ArrayList<>();

    private final int threadCount;
    private final BandThreads threads;
    private final TemperReference reference;
    private final Iridix.History history = new Iridix.History();
    private final @Nullable Random noise;
    private final List<BandWorker> workers = new ArrayList<>();
    private int capacity;
    private @Nullable LatchedFrame frame;
    private @Nullable DmaPlan dma;
    private int rowsDone;
    private int rowsWanted;
    private long firstFrame;
    private long lastFrame = Long.MAX_VALUE;

    public Datapath(
            RegisterFile file,
            SystemMemory memory,
            int threadCount,
            List<LineListener> listeners,
            OptionalLong noiseSeed) {
        this.file = file;
        this.memory = memory;
        this.listeners = listeners;
        this.threadCount = threadCount;
        threads = new BandThreads(threadCount, this::runBand);
        reference = new TemperReference(memory);
        noise = noiseSeed.isPresent() ? new Random(noiseSeed.getAsLong()) : null;
    }

    @Override
    public void begin(LatchedFrame newFrame, DmaPlan newDma) {
        frame = newFrame;
        dma = newFrame.number() < firstFrame || newFrame.number() > lastFrame ? null : newDma;
        rowsDone = 0;
        if (dma == null) {
            return;
        }
        listening.clear();
        for (int i = 0; i < listeners.size(); i++) {
            if (listeners.get(i).wants(newFrame.number())) {
                listening.add(listeners.get(i));
            }
        }
        int widest = Math.max(
                newFrame.width(),
                Math.max(
                        newFrame.pipe(Pipe.FR).size().width(),
                        newFrame.pipe(Pipe.DS).size().width()));
        simd.expect((long) newFrame.width() * newFrame.size().height());
        if (Lanes.capacity(widest) > capacity) {
            capacity = Lanes.capacity(widest);
            workers.clear();
            for (int i = 0; i < threadCount; i++) {
                workers.add(new BandWorker(memory, reference, history, listening, capacity, simd));
            }
        }
        reference.begin(newDma);
    }

    @Override
    public void renderTo(int row) {
        if (frame == null || dma == null) {
            return;
        }
        rowsWanted = Math.min(row, frame.size().height());
        if (listening.isEmpty()
                && rowsWanted - rowsDone >= threadCount * MIN_BAND_ROWS
                && !dma.collides(frame.video().fetched())
                && !dma.collides(frame.video().fetchedShort())) {
            nextBand.set(threadCount);
            threads.runOnAll();
        } else if (rowsWanted > rowsDone) {
            workers.get(0).run(frame, dma, rowsDone, rowsWanted);
        }
        rowsDone = Math.max(rowsDone, rowsWanted);
    }

    @Override
    public void finish(Bank bank) {
        if (dma == null) {
            // The noise must stay in step with a run that skipped nothing.
            Meters.scramble(file, bank, noise);
            frame = null;
            return;
        }
        renderTo(Integer.MAX_VALUE);
        LatchedFrame done = requireNonNull(frame);
        Trunk first = workers.get(0).trunk;
        for (int i = 1; i < workers.size(); i++) {
            if (workers.get(i).hasWorkedOn(done)) {
                first.meters.absorb(workers.get(i).trunk.meters);
                first.iridix.absorb(workers.get(i).trunk.iridix);
            }
        }
        first.meters.publish(done, file, bank, noise);
        if (done.runs(Stage.IRIDIX)) {
            first.iridix.remember();
        } else {
            history.forget(done);
        }
        for (int i = 0; i < listening.size(); i++) {
            listening.get(i).frameDone(done.number(), file.state(), bank);
        }
        frame = null;
    }

    @Override
    public void skipTo(long first) {
        firstFrame = first;
    }

    @Override
    public void stopAfter(long last) {
        lastFrame = last;
    }

    @Override
    public long boundary(long framesStarted) {
        return frame == null ? framesStarted : rowsDone == 0 ? frame.number() : -1;
    }

    @Override
    public int[] history() {
        return history.words();
    }

    @Override
    public void resume(int[] words) {
        history.load(words);
        if (frame != null && dma != null) {
            reference.begin(dma);
        }
    }

    @Override
    public void reset() {
        frame = null;
        history.forget();
    }

    @Override
    public void close() {
        threads.close();
        reference.close();
    }

    /** Each thread has one long band. The rows left over go, in short ones, to whichever threads finish first. */
    private void runBand(int index) {
        for (int band = index; band < (1 + SHORT_BANDS) * threadCount; band = nextBand.getAndIncrement()) {
            if (bandStart(band) < bandStart(band + 1)) {
                workers.get(index)
                        .run(requireNonNull(frame), requireNonNull(dma), bandStart(band), bandStart(band + 1));
            }
        }
    }

    private int bandStart(int band) {
        int shares = Math.min(band, threadCount) * LONG_BAND_SHARES + Math.max(0, band - threadCount);
        return rowsDone + (rowsWanted - rowsDone) * shares / ((LONG_BAND_SHARES + SHORT_BANDS) * threadCount);
    }
}
