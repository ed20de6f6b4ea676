package c55.cli;

import c55.io.Numbers;
import c55.model.Board;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How many threads process pixels. */
final class ThreadsOption {
    private static final int MAX = 64;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for pixels. The bytes do not depend on it.")
    @Nullable
    String threads;

    int count() {
        return threads == null ? Board.DEFAULT_THREADS : (int) Numbers.integer(threads, "--threads", 1, MAX);
    }
}
