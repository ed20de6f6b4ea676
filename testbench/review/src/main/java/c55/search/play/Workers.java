package c55.search.play;

import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.testbench.frames.Scenes;
import c55.vectors.files.InputException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;

/** The threads on which guests run, and what all of those have in common. */
public final class Workers implements AutoCloseable {
    /** What the sensor sees. */
    public final FrameSource scene = Scenes.chart(Size.DEFAULT);

    final Duration timeout;
    final Set<String> silenced;
    final Patience patience = new Patience();
    private final ExecutorService threads;

    public Workers(int jobs, Duration timeout, Set<String> silenced) {
        this.timeout = timeout;
        this.silenced = silenced;
        threads = Executors.newFixedThreadPool(jobs);
    }

    public <T> CompletableFuture<T> start(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, threads);
    }

    /** Works on all at once, and keeps their order. The work must not wait for other work. */
    public <T, R> List<R> map(Collection<T> items, Function<T, R> work) {
        return items.stream().map(item -> start(() -> work.apply(item))).toList().stream()
                .map(Workers::await)
                .toList();
    }

    public static <T> T await(CompletableFuture<T> started) {
        try {
            return started.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof InputException cause ? cause : failure;
        }
    }

    /** The sessions that have run out of wall-clock time twice, since this was last asked. They have no result. */
    public List<String> takeUnfinished() {
        return patience.takeUnfinished();
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
