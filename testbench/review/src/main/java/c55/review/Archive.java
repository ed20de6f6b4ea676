package c55.review;

import c55.io.PendingFile;
import c55.linux.build.Digest;
import c55.linux.build.Shelf;
import c55.search.play.Guests;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.ReviewSuite;
import c55.vectors.files.InputException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps what sessions showed on a base, so that later reviews need not play them again. */
final class Archive {
    /** For a revision that will not come again. */
    static final Archive NONE = new Archive(null, "");

    private static final ObjectMapper JSON = new ObjectMapper();

    private final @Nullable Shelf shelf;
    private final String judges;

    private Archive(@Nullable Shelf shelf, String judges) {
        this.shelf = shelf;
        this.judges = judges;
    }

    /** Another build of c55 may find other things. */
    static Archive on(Shelf shelf, Set<String> silenced) {
        StringBuilder judges = new StringBuilder(new TreeSet<>(silenced).toString());
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            try {
                // An empty entry stands for the current folder, which is no part of c55.
                judges.append(
                        entry.isEmpty() || !Files.exists(Path.of(entry))
                                ? ""
                                : Digest.of(Path.of(entry).toRealPath()));
            } catch (IOException failure) {
                throw InputException.reading(entry, failure);
            }
        }
        return new Archive(shelf, judges.toString());
    }

    Optional<Played> find(Case session) {
        return read(session, Played.class).map(played -> played.of(session));
    }

    /** The user's own sessions are always played, since a script may read other files. */
    Played play(Case session, Guests guests) {
        return find(session).orElseGet(() -> {
            Played played = guests.alone(session);
            if (!played.isUnfinished() && !ReviewSuite.isUsers(session)) {
                write(session, played);
            }
            return played;
        });
    }

    <T> Optional<T> read(Object key, Class<T> type) {
        Optional<Path> file = fileOf(key).filter(Files::exists);
        try {
            return file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(JSON.readValue(file.get().toFile(), type));
        } catch (IOException failure) {
            throw new InputException(file.orElseThrow() + ": " + failure.getMessage() + "; run c55 cache clean");
        }
    }

    void write(Object key, Object value) {
        fileOf(key).ifPresent(file -> {
            try {
                PendingFile.write(file, JSON.writeValueAsBytes(value));
            } catch (IOException failure) {
                throw InputException.writing(file, failure);
            }
        });
    }

    private Optional<Path> fileOf(Object key) {
        return Optional.ofNullable(shelf).map(kept -> kept.file(Digest.of(judges + key) + ".json"));
    }
}
