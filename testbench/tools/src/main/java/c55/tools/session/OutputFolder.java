package c55.tools.session;

import c55.io.ExitCleanup;
import c55.io.FileGuard;
import c55.io.Json;
import c55.io.ScratchFolder;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A run's output folder. Files are written to a hidden folder inside it, and all appear together at the end, in place of
 * those that the last run's {@code run.json} lists. No other file is ever touched.
 */
public final class OutputFolder implements AutoCloseable {
    public static final String MANIFEST = "run.json";
    public static final int VERSION = 1;

    private final Path folder;
    private final FileGuard guard;
    private final ScratchFolder scratch;
    private final Path staging;
    private final Set<String> earlier;
    /** Removes the folders that were made for this run, if they are still empty. */
    private final ExitCleanup cleanup;

    private final Set<String> listed = new LinkedHashSet<>();

    /** Refuses a folder that another run is writing to. */
    public OutputFolder(Path folder, FileGuard guard) {
        this.folder = folder;
        this.guard = guard;
        List<Path> created = Stream.iterate(
                        folder.toAbsolutePath(), each -> each != null && !Files.exists(each), Path::getParent)
                .toList();
        cleanup = new ExitCleanup(() -> created.forEach(each -> each.toFile().delete()));
        ScratchFolder claim = null;
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            claim = new ScratchFolder(folder, "run");
            if (claim.hasRival(ScratchFolder.sweep(folder, abandoned -> {}))) {
                throw new InputException(
                        folder + ": another c55 is writing there; wait for it, or choose another --out");
            }
            earlier = filesOfLastRun(folder.resolve(MANIFEST));
            guard.replaces(folder, earlier);
            staging = Files.createDirectory(claim.resolve("files"));
        } catch (IOException | InputException failure) {
            if (claim != null) {
                claim.close();
            }
            cleanup.close();
            throw failure instanceof IOException writing
                    ? InputException.writing(folder, writing)
                    : (InputException) failure;
        }
        scratch = claim;
    }

    /** For an input that becomes known only as the run goes on. */
    public void reads(Path input) {
        guard.reads(input);
    }

    public Path path() {
        return folder;
    }

    /** Where to write a file for now. */
    public Path stage(String name) {
        guard.adds(folder, name);
        if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
                && (!earlier.contains(name) || Files.isDirectory(folder.resolve(name)))) {
            throw new InputException(folder.resolve(name)
                    + ": is in the way, and no earlier run wrote it; move it, or choose another --out");
        }
        return staging.resolve(name);
    }

    /** As {@link #stage}, for a file that the manifest is to list under {@code files}. */
    public Path list(String name) {
        listed.add(name);
        return stage(name);
    }

    public OutputStream create(String name) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(stage(name)), 1 << 16);
    }

    public Writer createText(String name) throws IOException {
        return Files.newBufferedWriter(stage(name));
    }

    /** The manifest moves first, so that even after a crash every file of ours is one that it lists or the old one did. */
    public void commit() {
        scratch.uninterrupted(() -> {
            try {
                for (String name : earlier) {
                    if (!name.equals(MANIFEST)
                            && Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                        Files.delete(folder.resolve(name));
                    }
                }
                Files.move(staging.resolve(MANIFEST), folder.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
                try (DirectoryStream<Path> files = Files.newDirectoryStream(staging)) {
                    for (Path file : files) {
                        Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
                    }
                }
            } catch (IOException failure) {
                throw InputException.writing(folder, failure);
            }
        });
    }

    /** Commits just these files, with a manifest that lists them. */
    public void commit(Map<String, byte[]> files) {
        try (Writer manifest = createText(MANIFEST)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                Files.write(list(file.getKey()), file.getValue());
            }
            Json.object(manifest, json -> {
                writeVersion(json);
                writeFiles(json);
            });
        } catch (IOException failure) {
            throw InputException.writing(folder, failure);
        }
        commit();
    }

    /** The members by which the next run knows a manifest to be ours. */
    public static void writeVersion(JsonGenerator json) throws IOException {
        json.writeNumberField("version", VERSION);
        json.writeStringField("tool", "c55");
    }

    public void writeFiles(JsonGenerator json) throws IOException {
        json.writeFieldName("files");
        json.writeArray(listed.toArray(String[]::new), 0, listed.size());
    }

    @Override
    public void close() {
        scratch.close();
        cleanup.close();
    }

    /** Empty unless the manifest is one of ours. Only plain names count, so a manifest cannot reach outside the folder. */
    private static Set<String> filesOfLastRun(Path manifest) throws IOException {
        Set<String> names = new HashSet<>(Set.of(MANIFEST));
        boolean ours = false;
        if (Files.isRegularFile(manifest)) {
            try (JsonParser json = new JsonFactory().createParser(manifest.toFile())) {
                while (json.nextToken() != null) {
                    String key = json.getParsingContext().inArray()
                            ? json.getParsingContext().getParent().getCurrentName()
                            : json.currentName();
                    if (json.currentToken() == JsonToken.VALUE_STRING && key != null) {
                        ours |= key.equals("tool") && json.getText().equals("c55");
                        if (Set.of("file", "preview", "files").contains(key)
                                && json.getText().matches("[^/\\\\\\x00]+")) {
                            names.add(json.getText());
                        }
                    }
                }
            } catch (JsonProcessingException notOurs) {
                return Set.of();
            }
        }
        return ours ? names : Set.of();
    }
}
