package c55.testbench.junit;

import c55.io.PendingFile;
import c55.regmap.uapi.StatsBuffer;
import c55.testbench.stats.StatsDiff;
import c55.testbench.stats.StatsFile;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Compares results with files that an earlier run stored. These are regression locks: they say "as before", not "right". */
public final class Golden {
    /** The system property that rewrites the files instead. */
    public static final String UPDATE = "c55.golden.update";

    private static final int DIFFERENCES_SHOWN = 10;

    private final Path folder;
    private final boolean update;

    public Golden(Path folder, boolean update) {
        this.folder = folder;
        this.update = update;
    }

    /** Undefined bits do not count. */
    public void assertStats(String name, StatsBuffer actual) {
        assertStats(name, actual, StatsDiff.Tolerance.EXACT);
    }

    public void assertStats(String name, StatsBuffer actual, StatsDiff.Tolerance tolerance) {
        Path file = stored(name, actual.bytes().toArray());
        List<StatsDiff.Difference> differences = StatsDiff.between(StatsFile.first(file), actual, tolerance);
        if (!differences.isEmpty()) {
            throw failure(
                    file,
                    differences.size() + " members differ, among them "
                            + differences.subList(0, Math.min(differences.size(), DIFFERENCES_SHOWN)));
        }
    }

    public void assertBytes(String name, byte[] actual) {
        Path file = stored(name, actual);
        try {
            int at = Arrays.mismatch(Files.readAllBytes(file), actual);
            if (at >= 0) {
                throw failure(file, "the first difference is at byte " + at);
            }
        } catch (IOException failure) {
            throw InputException.reading(file, failure);
        }
    }

    private Path stored(String name, byte[] actual) {
        Path file = folder.resolve(name + ".bin");
        if (update) {
            try {
                Files.createDirectories(folder);
            } catch (IOException failure) {
                throw InputException.writing(folder, failure);
            }
            PendingFile.write(file, actual);
        } else if (!Files.exists(file)) {
            throw failure(file, "there is no such golden file");
        }
        return file;
    }

    private static AssertionError failure(Path file, String cause) {
        return new AssertionError(file + ": " + cause + "; to accept this result, run with -D" + UPDATE + "=true");
    }
}
