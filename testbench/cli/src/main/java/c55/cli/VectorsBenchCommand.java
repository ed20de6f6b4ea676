package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import c55.io.PendingFile;
import c55.vectors.bench.Bench;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Writes a module skeleton for a block, a clocked bench with stalls, and a script that runs a whole set.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 vectors bench --block mesh-shading --out bench"})
final class VectorsBenchCommand extends Subcommand {
    /** The names that --block takes, for its help. */
    static final class Blocks implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Bench.blocks().iterator();
        }
    }

    @Option(
            names = "--block",
            required = true,
            paramLabel = "NAME",
            completionCandidates = Blocks.class,
            description = "${COMPLETION-CANDIDATES}.")
    String block = "";

    @Option(names = "--cocotb", description = "Write the bench in Python for cocotb 2, and not in SystemVerilog.")
    boolean cocotb;

    @Writes
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A module that is there already is kept. Default: NAME-bench.")
    @Nullable
    Path out;

    @Override
    public Integer call() {
        Bench bench = Bench.of(block, cocotb);
        Path folder = requireNonNullElse(out, Path.of(block + "-bench"));
        try {
            for (Map.Entry<String, String> file : bench.files().entrySet()) {
                Path path = folder.resolve(file.getKey());
                if (Files.exists(path)
                        && !Arrays.equals(
                                Files.readAllBytes(path), file.getValue().getBytes(UTF_8))) {
                    throw new InputException(
                            path + ": is another bench, or has been edited; move it, or choose another --out");
                }
            }
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw InputException.writing(folder, failure);
        }
        bench.files().forEach((name, text) -> PendingFile.write(folder.resolve(name), text.getBytes(UTF_8)));
        bench.skeletons().forEach((name, text) -> {
            Path path = folder.resolve(name);
            boolean isThere = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
            if (!isThere) {
                PendingFile.write(path, text.getBytes(UTF_8));
            }
            out().print(path + (isThere ? " is kept\n" : " has the ports, and is yours to fill in\n"));
        });
        Path runner = folder.resolve(bench.runner());
        if (!runner.toFile().setExecutable(true)) {
            warn(runner + " could not be made executable");
        }
        out().print(runner + " generates a sign-off set, runs it and compares\n");
        return Main.FINE;
    }
}
