package c55.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes a scratch file or folder of ours when closed, or when the process is interrupted first. */
public final class ExitCleanup implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ExitCleanup.class);

    private final Path scratch;
    private final Thread hook = new Thread(this::remove);

    public ExitCleanup(Path scratch) {
        this.scratch = scratch;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Runs work that an interruption must not cut in two. */
    public synchronized void uninterrupted(Runnable work) {
        work.run();
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            LOG.debug("the process is already exiting", alreadyExiting);
        }
    }

    private synchronized void remove() {
        if (!Files.exists(scratch)) {
            return;
        }
        try {
            // Renamed first, so that a thread that is still writing cannot add to it.
            Path doomed = Files.move(scratch, scratch.resolveSibling(scratch.getFileName() + ".removing"));
            try (Stream<Path> tree = Files.walk(doomed)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        } catch (IOException failure) {
            LOG.warn("{} could not be removed: {}", scratch, failure.toString());
        }
    }
}
