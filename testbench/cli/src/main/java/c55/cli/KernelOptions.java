package c55.cli;

import c55.io.Names;
import c55.linux.build.BuildOrder;
import c55.linux.build.Flavour;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which Linux to boot. */
final class KernelOptions {
    @Option(
            names = "--kernel",
            paramLabel = "VERSION",
            description =
                    "Debian's source of a series such as 7.3, or of a version such as 7.3.11. Default: the newest series that c55 was tested on.")
    @Nullable
    String series;

    @Option(
            names = "--kernel-tree",
            paramLabel = "DIR",
            description = "Your own kernel source. It is built elsewhere, and only read.")
    @Nullable
    String tree;

    @Option(
            names = "--flavour",
            paramLabel = "plain|debug",
            description =
                    "How the kernel is built. debug adds its own checks, such as KASAN and lockdep. Default: plain, or for a review debug.")
    @Nullable
    String flavour;

    @Option(names = "--debug-kernel", description = "The same as --flavour debug.")
    boolean debug;

    BuildOrder order(CameraOptions camera, Flavour usual, Subcommand command) {
        if (series != null && tree != null) {
            throw command.usage("give --kernel or --kernel-tree, not both");
        }
        Flavour chosen = flavour != null
                ? Names.require(flavour, List.of(Flavour.values()), "flavour")
                : debug ? Flavour.DEBUG : usual;
        if (debug && chosen != Flavour.DEBUG) {
            throw command.usage("--debug-kernel is --flavour debug; leave one of the two out");
        }
        return new BuildOrder(series, pathOf(tree), chosen, camera.usesLibcamera(), pathOf(camera.tree));
    }

    /** A tree is an option of type String, because the guard would take the output folder inside it for a clash. */
    private static @Nullable Path pathOf(@Nullable String name) {
        return name == null ? null : Path.of(name);
    }
}
