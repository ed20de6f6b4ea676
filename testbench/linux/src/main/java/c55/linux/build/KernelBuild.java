package c55.linux.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import c55.io.PendingFile;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Builds revisions in one copy of a kernel tree, so that each comes out as it would from a clean one. */
final class KernelBuild {
    /** The Kconfig files of the drivers in the guest. Their options are left to their defaults, as in a user's kernel. */
    private static final List<String> DRIVERS = Stream.of(TestedDriver.values())
            .filter(TestedDriver::hasFolder)
            .map(driver -> driver.folder + "Kconfig")
            .toList();

    private final Kernel kernel;
    private final BuildScripts scripts;
    private final Sandbox sandbox;
    final Products products;

    /** The sandbox must be able to read the copy. */
    KernelBuild(Kernel kernel, BuildScripts scripts, Sandbox sandbox) {
        this.kernel = kernel;
        this.scripts = scripts;
        this.sandbox = sandbox.writing(kernel.products());
        products = new Products(kernel);
    }

    /**
     * Builds a revision. An option that it adds to the base, or changes, takes its default too.
     *
     * @param counted objects whose lines gcov is to count, as patterns for make
     */
    void build(Revision base, Revision revision, Collection<String> counted) throws IOException, BrokenBuild {
        checkOut(revision);
        Map<String, String> board = new HashMap<>(scripts.board());
        board.put("wanted", kernel.flavour().configs().stream().map(board::get).collect(joining()));
        board.put(
                "defaulted",
                defaulted(base, revision).stream().map(option -> option + "\n").collect(joining()));
        board.put("counted", String.join(" ", counted));
        try (Stream<Path> present =
                Files.list(Files.createDirectories(kernel.copy().resolve("c55")))) {
            for (Path file : present.filter(each -> !board.containsKey(String.valueOf(each.getFileName())))
                    .toList()) {
                Files.delete(file);
            }
        }
        for (Map.Entry<String, String> file : board.entrySet()) {
            put("c55/" + file.getKey(), Optional.of(new String(file.getValue().getBytes(UTF_8), ISO_8859_1)));
        }
        dropStale();
        BuildScripts.Said said = run("kernel.sh", List.of());
        if (!said.refusal().isEmpty()) {
            throw new BrokenBuild(BrokenBuild.Cause.CONFIGURATION, said.refusal());
        }
        if (!said.succeeded()) {
            List<String> log = relative(said.log());
            boolean failedToLink = log.stream()
                    .anyMatch(line -> line.contains("undefined reference") || line.contains("multiple definition"));
            throw BrokenBuild.of(log, failedToLink ? linkage() : new Linkage(List.of()));
        }
    }

    Linkage linkage() throws IOException {
        BuildScripts.Said said = run("symbols.sh", List.of());
        if (!said.succeeded()) {
            throw new InputException("the kernel's symbols cannot be read; check that binutils is installed:\n"
                    + String.join("\n", said.log()));
        }
        return new Linkage(products.lines("symbols.txt"));
    }

    private static Set<String> defaulted(Revision base, Revision revision) {
        Set<String> options = new TreeSet<>();
        DRIVERS.forEach(
                file -> options.addAll(Kconfig.entries(revision.lines(file)).keySet()));
        for (String file : revision.changedSince(base)) {
            if (Kconfig.isOne(file)) {
                options.addAll(Kconfig.changed(base.lines(file), revision.lines(file)));
            }
        }
        return options;
    }

    /** Runs a script in the copy. It can write only what is built. */
    BuildScripts.Said run(String script, Collection<String> arguments) throws IOException {
        products.dropLinks();
        try {
            return scripts.attempt(
                    script,
                    Stream.concat(Stream.of(kernel.copy()), arguments.stream()).toList(),
                    sandbox);
        } finally {
            products.dropLinks();
        }
    }

    /** While the products are to be put back afterwards, the list is kept, since they will need it too. */
    void dropStale() throws IOException {
        products.dropLinks();
        if (Files.exists(kernel.moved())) {
            products.dropMadeFrom(Files.readAllLines(kernel.moved()));
            if (!Files.exists(kernel.untouched())) {
                Files.write(kernel.moved(), List.of());
            }
        }
    }

    /** With paths from the top of the tree. */
    List<String> relative(List<String> log) {
        Pattern top = Pattern.compile(Pattern.quote(kernel.copy() + "/") + "(out/)?(\\.\\.?/)*|(?<![\\w/])(\\.\\.?/)+");
        return log.stream().map(line -> top.matcher(line).replaceAll("")).toList();
    }

    /** The list of edited files is stored first, so that an interrupted run leaves none that the next does not put back. */
    void checkOut(Revision revision) throws IOException {
        Path list = kernel.folder().resolve("edited");
        Set<String> edited = new TreeSet<>(revision.edits().keySet());
        edited.removeIf(name -> !SourceCopy.isCopied(name));
        Set<String> names = new TreeSet<>(edited);
        names.addAll(Files.exists(list) ? Files.readAllLines(list) : List.of());
        PendingFile.write(list, String.join("\n", names).getBytes(UTF_8));
        Revision present = Revision.of(kernel.copy());
        List<String> gone = names.stream()
                .filter(name ->
                        present.read(name).isPresent() && revision.read(name).isEmpty())
                .toList();
        SourceCopy.noteMoved(kernel, gone);
        SourceCopy.noteMoved(
                kernel,
                names.stream()
                        .filter(name -> present.read(name).isEmpty()
                                && revision.read(name).isPresent())
                        .toList());
        // These go first, since a file may take the name of a folder.
        for (String name : gone) {
            SourceCopy.remove(kernel.copy().resolve(name));
        }
        for (String name : names) {
            put(name, revision.read(name));
        }
        put("Kbuild", Optional.of(revision.read("Kbuild").orElse("") + "obj-y += c55/\n"));
        put("Kconfig", Optional.of(revision.read("Kconfig").orElse("") + "source \"c55/Kconfig\"\n"));
        PendingFile.write(list, String.join("\n", edited).getBytes(UTF_8));
    }

    /** The file may be a link to the tree's own, so it is never written in place. */
    private void put(String name, Optional<String> text) throws IOException {
        if (text.isPresent() && !text.equals(Revision.of(kernel.copy()).read(name))) {
            Path file = kernel.copy().resolve(name);
            Path own = kernel.tree().resolve(name);
            Files.deleteIfExists(file);
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(file, text.get(), ISO_8859_1);
            file.toFile()
                    .setExecutable(
                            Files.exists(own)
                                    ? Files.isExecutable(own)
                                    : text.get().startsWith("#!"));
        }
    }
}
