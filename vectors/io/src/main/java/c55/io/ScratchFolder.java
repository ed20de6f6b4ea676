package c55.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that goes when it is closed, or when the process is interrupted. */
public final class ScratchFolder implements AutoCloseable {
    private final Path folder;
    private final ExitCleanup cleanup;

    public ScratchFolder() throws IOException {
        folder = Files.createTempDirectory("c55-");
        cleanup = new ExitCleanup(folder);
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    @Override
    public void close() {
        cleanup.close();
    }
}
