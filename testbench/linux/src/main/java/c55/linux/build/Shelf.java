package c55.linux.build;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import c55.io.ScratchFolder;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A folder that keeps enough of a build to boot it, and whatever its user stores beside that. */
public final class Shelf {
    static final String SHARED = "bases";

    /** So many of the shared ones stay, and any that another c55 may still be using. */
    private static final int KEPT = 4;

    private static final Duration IN_USE = Duration.ofHours(6);

    private final Built built;
    private final Kernel kernel;

    Shelf(Built built, Path folder) {
        this.built = built;
        kernel = new Kernel(built.kernel().tree(), built.kernel().flavour(), folder);
    }

    static Shelf shared(Built built, String name) throws IOException {
        Path all = built.cache().resolve(SHARED);
        try (FolderLock unused = FolderLock.await(all, () -> {});
                ScratchFolder bin = ScratchFolder.swept(all)) {
            Files.setLastModifiedTime(Files.createDirectories(all.resolve(name)), FileTime.from(Instant.now()));
            long idleSince = Instant.now().minus(IN_USE).toEpochMilli();
            try (Stream<Path> others = Files.list(all)) {
                for (Path old : others.filter(
                                each -> String.valueOf(each.getFileName()).matches("\\p{XDigit}+"))
                        .sorted(comparingLong(each -> -each.toFile().lastModified()))
                        .skip(KEPT)
                        .filter(each -> each.toFile().lastModified() < idleSince)
                        .toList()) {
                    Files.move(old, bin.resolve(String.valueOf(old.getFileName())));
                }
            }
        }
        return new Shelf(built, all.resolve(name));
    }

    public boolean hasKernel() {
        return Files.exists(kernel.copy());
    }

    public Built built() {
        return built.with(kernel);
    }

    public Path file(String name) {
        return kernel.folder().resolve(name);
    }

    /** Takes the workspace's last build in place of its own. {@code quoted} are folders whose source a finding may quote. */
    public Built replace(List<String> quoted) {
        try (ScratchFolder bin = ScratchFolder.swept(Files.createDirectories(kernel.folder()))) {
            if (hasKernel()) {
                Files.move(kernel.copy(), bin.resolve("old"));
            }
        } catch (IOException failure) {
            throw InputException.writing(kernel.folder(), failure);
        }
        return fill(quoted);
    }

    /** Likewise, but only if it has none. Another c55 may be doing the same. */
    public Built fill(List<String> quoted) {
        Kernel last = built.kernel();
        try (ScratchFolder scratch = ScratchFolder.swept(kernel.folder())) {
            List<Path> files = new ArrayList<>(List.of(
                    last.program(), last.deviceTreeCompiler(), last.products().resolve("System.map")));
            quoted.stream()
                    .map(last.copy()::resolve)
                    .filter(Files::isRegularFile)
                    .forEach(files::add);
            for (Path folder : quoted.stream()
                    .map(last.copy()::resolve)
                    .filter(Files::isDirectory)
                    .toList()) {
                try (DirectoryStream<Path> sources = Files.newDirectoryStream(folder, "*.[ch]")) {
                    sources.forEach(files::add);
                }
            }
            for (Path file : Set.copyOf(files)) {
                Path target = scratch.resolve("src").resolve(last.copy().relativize(file));
                Files.createDirectories(requireNonNull(target.getParent()));
                Files.copy(file, target);
            }
            Files.move(scratch.resolve("src"), kernel.copy(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            if (!hasKernel()) {
                throw InputException.writing(kernel.folder(), failure);
            }
        }
        return built();
    }
}
