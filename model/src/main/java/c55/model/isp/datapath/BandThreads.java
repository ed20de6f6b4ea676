package c55.model.isp.datapath;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs one job on several threads at once, the caller's among them, without allocating. */
final class BandThreads implements AutoCloseable {
    /** About half a millisecond: as long as the gap between two frames, and as waking a sleeping thread can take. */
    private static final int SPINS = 30_000;

    private final int count;
    private final int spins;
    private final IntConsumer job;
    private final List<Semaphore> starts = new ArrayList<>();
    private final Semaphore finished = new Semaphore(0);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean closed;

    /** The job takes the number of the thread that it runs on. */
    BandThreads(int count, IntConsumer job) {
        this.count = count;
        // With more threads than processors, one that spins keeps another from its work.
        spins = count <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
        this.job = job;
    }

    void runOnAll() {
        while (starts.size() < count - 1) {
            spawn();
        }
        starts.forEach(Semaphore::release);
        attempt(0);
        await(finished, count - 1);
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    @Override
    public void close() {
        closed = true;
        starts.forEach(Semaphore::release);
    }

    private void spawn() {
        Semaphore start = new Semaphore(0);
        starts.add(start);
        int index = starts.size();
        Thread thread = new Thread(() -> serve(index, start), "c55-band-" + index);
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(int index, Semaphore start) {
        for (await(start, 1); !closed; await(start, 1)) {
            attempt(index);
            finished.release();
        }
    }

    private void await(Semaphore semaphore, int permits) {
        for (int i = 0; i < spins && semaphore.availablePermits() < permits; i++) {
            Thread.onSpinWait();
        }
        semaphore.acquireUninterruptibly(permits);
    }

    private void attempt(int index) {
        try {
            job.accept(index);
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }
}
