package c55.cli;

import c55.linux.BuildCache;
import c55.linux.Kernel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which Linux to boot. */
final class KernelOptions {
    @Option(
            names = "--kernel",
            paramLabel = "SERIES",
            description = "Debian's source package of a series, such as 7.3. Default: the newest on offer.")
    @Nullable
    String series;

    @Option(
            names = "--kernel-tree",
            paramLabel = "DIR",
            description = "Your own kernel source. It is built elsewhere, and only read.")
    @Nullable
    String tree;

    @Option(names = "--debug-kernel", description = "Add KASAN, lockdep and DMA debugging.")
    boolean debug;

    Kernel build(BuildCache cache, Subcommand command) {
        if (series != null && tree != null) {
            throw command.usage("give --kernel or --kernel-tree, not both");
        }
        return tree == null ? cache.packagedKernel(series, debug) : cache.kernelFrom(Path.of(tree), debug);
    }
}
