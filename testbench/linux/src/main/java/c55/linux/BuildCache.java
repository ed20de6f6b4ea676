package c55.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import c55.io.ScratchFolder;
import c55.vectors.files.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The folder in which sources are kept and built. Each build is a script, which is skipped when nothing has changed. */
public final class BuildCache {
    /** Hears how a build is going. */
    public interface Listener {
        void step(String what);

        /** How many files the step has built. */
        void built(long files);
    }

    private static final Pattern BUILT = Pattern.compile("  [A-Z]+ .*|\\[\\d+/\\d+\\] .*");
    private static final int LINES_SHOWN = 30;
    /** The signal of a killed c55 reaches only the shell, which passes it to all that it has started. */
    private static final String AS_GROUP = "trap 'trap - TERM; kill 0' TERM; bash \"$@\" & wait $!";

    private final Path folder;
    private final Listener listener;
    private final Path ours;

    public BuildCache(Path folder, Listener listener) {
        this.folder = folder.toAbsolutePath();
        this.listener = listener;
        if (!System.getProperty("os.name").equals("Linux")
                || !System.getProperty("os.arch").equals("amd64")) {
            throw new InputException(
                    "c55 linux needs x86-64 Linux, because user-mode Linux does; use a container or a virtual machine");
        }
        requireBuildable(this.folder, "set C55_CACHE to another folder");
        try {
            ours = unpack();
        } catch (IOException failure) {
            throw InputException.writing(folder, failure);
        }
    }

    /** {@code C55_CACHE}, or {@code c55} in the user's cache. */
    public static Path usualFolder() {
        Map<String, String> variables = System.getenv();
        String caches = variables.getOrDefault(
                "XDG_CACHE_HOME", variables.getOrDefault("HOME", System.getProperty("user.home")) + "/.cache");
        return Path.of(variables.getOrDefault("C55_CACHE", caches + "/c55"));
    }

    /** Debian's source of a series, or of the newest. */
    public Path packagedSource(@Nullable String series) {
        if (series != null && !series.matches("\\d+\\.\\d+")) {
            throw new InputException(
                    "--kernel takes a series such as 7.3, not '" + series + "'; a folder goes with --kernel-tree");
        }
        return Path.of(run("source.sh", Objects.toString(series, "")));
    }

    public Kernel packagedKernel(@Nullable String series, boolean debug) {
        Path tree = packagedSource(series);
        Kernel kernel = new Kernel(tree, folder.resolve("kernel/" + tree.getFileName() + (debug ? "-debug" : "")));
        once(kernel.folder(), () -> build(kernel, debug));
        return kernel;
    }

    /** The user's own tree, which make looks through every time. */
    public Kernel kernelFrom(Path given, boolean debug) {
        Path tree = realPath(given);
        if (!Files.isRegularFile(tree.resolve("Kbuild"))
                || !Files.isDirectory(tree.resolve("drivers/media/platform/arm/mali-c55"))) {
            throw new InputException(
                    given
                            + ": is not a kernel tree with drivers/media/platform/arm/mali-c55; give the top folder of Linux 7.2 or later");
        }
        if (Files.isDirectory(tree.resolve("include/config"))) {
            throw new InputException(
                    given
                            + ": has been built in place, and Kbuild will not then build elsewhere; run make mrproper there, or use git worktree add for a clean copy");
        }
        requireBuildable(tree, "move the tree");
        Kernel kernel =
                new Kernel(tree, folder.resolve("kernel/tree-" + digest(tree.toString()) + (debug ? "-debug" : "")));
        build(kernel, debug);
        return kernel;
    }

    /** The folder with {@code init}, and the V4L2 tools in {@code bin}. */
    public Path tools(Kernel kernel) {
        Path tools = folder.resolve("tools");
        once(tools, () -> run("tools.sh", tools.toString(), kernel.tree().toString()));
        return tools;
    }

    /** The folder with {@code cam} and {@code lc-compliance}, built from Debian's source or from the user's own tree. */
    public Path libcamera(@Nullable Path given) {
        if (given == null) {
            Path packaged = folder.resolve("libcamera/packaged");
            once(packaged, () -> run("libcamera.sh", packaged.toString()));
            return packaged.resolve("bin");
        }
        Path tree = realPath(given);
        if (!Files.isDirectory(tree.resolve("src/libcamera/pipeline/mali-c55"))) {
            throw new InputException(
                    given + ": is not a libcamera tree with src/libcamera/pipeline/mali-c55; give its top folder");
        }
        Path own = folder.resolve("libcamera/tree-" + digest(tree.toString()));
        run("libcamera.sh", own.toString(), tree.toString());
        return own.resolve("bin");
    }

    private void build(Kernel kernel, boolean debug) {
        run("kernel.sh", kernel.tree().toString(), kernel.folder().toString(), debug ? "debug" : "plain");
    }

    private void once(Path product, Runnable build) {
        Path stamp = product.resolve("built-from");
        try {
            if (!Files.exists(stamp) || !Files.readString(stamp).equals(ours.toString())) {
                Files.deleteIfExists(stamp);
                build.run();
                Files.writeString(stamp, ours.toString());
            }
        } catch (IOException failure) {
            throw InputException.writing(stamp, failure);
        }
    }

    /** Returns the script's result, if it gives one. */
    private String run(String script, String... arguments) {
        ProcessBuilder builder = Children.tied(
                "TERM",
                "bash",
                "-c",
                AS_GROUP,
                "bash",
                ours.resolve("build/" + script).toString());
        builder.command().addAll(List.of(arguments));
        Deque<String> tail = new ArrayDeque<>();
        String result = "";
        long files = 0;
        try {
            Process process =
                    builder.directory(folder.toFile()).redirectErrorStream(true).start();
            process.getOutputStream().close();
            try (BufferedReader lines = process.inputReader(UTF_8)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    String rest = line.substring(line.indexOf(' ') + 1);
                    if (line.startsWith("c55:fail ")) {
                        throw new InputException(rest);
                    } else if (line.startsWith("c55:step ")) {
                        files = 0;
                        listener.step(rest);
                    } else if (line.startsWith("c55:result ")) {
                        result = rest;
                    } else if (BUILT.matcher(line).matches()) {
                        listener.built(++files);
                    } else if (tail.add(line) && tail.size() > LINES_SHOWN) {
                        tail.remove();
                    }
                }
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new InputException(
                        "the build failed; mend what it reports, and run c55 again:\n" + String.join("\n", tail));
            }
            return result;
        } catch (IOException failure) {
            throw new InputException("a build could not be started (" + failure.getMessage()
                    + "); install with: sudo apt-get install bash util-linux");
        }
    }

    /** Into a folder named after their contents, so that two releases can share a cache. */
    private Path unpack() throws IOException {
        Map<String, String> files = Resources.all();
        Path target = folder.resolve("c55-" + digest(files.toString()));
        if (!Files.isDirectory(target)) {
            try (ScratchFolder scratch = ScratchFolder.swept(Files.createDirectories(folder))) {
                for (Map.Entry<String, String> file : files.entrySet()) {
                    Path path = scratch.resolve("files/" + file.getKey());
                    Files.createDirectories(requireNonNull(path.getParent()));
                    Files.writeString(path, file.getValue());
                }
                Files.move(scratch.resolve("files"), target, StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException failure) {
                // Another c55 may have been first.
                if (!Files.isDirectory(target)) {
                    throw failure;
                }
            }
        }
        return target;
    }

    private static Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException failure) {
            throw InputException.reading(path, failure);
        }
    }

    private static void requireBuildable(Path path, String cure) {
        if (!path.toString().matches("[^\\s:$#%'\"\\\\;&|()<>*?`]+")) {
            throw new InputException(
                    path + ": Kbuild cannot work in a path with a space or shell punctuation; " + cure);
        }
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 13);
    }
}
