package c55.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.calls.Script;
import c55.calls.Step;
import c55.io.PendingFile;
import c55.linux.Playback;
import c55.linux.PortVocabulary;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A folder of sessions. Each is named after its board and its content, so folders merge by copying. */
public final class Corpus {
    private static final int NAME_BYTES = 8;

    private final Path folder;

    public Corpus(Path folder) {
        this.folder = folder;
    }

    /** It makes the folder if there is none. A file whose name starts with no board's gets the usual one. */
    public List<Case> read() {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            return files.filter(file -> file.toString().endsWith(".calls"))
                    .sorted()
                    .map(Corpus::session)
                    .toList();
        } catch (IOException failure) {
            throw InputException.reading(folder, failure);
        }
    }

    private static Case session(Path file) {
        Script script = Playback.read(file);
        List<Case> boards = Mutator.boards().stream()
                .filter(board -> board.input() == script.input())
                .toList();
        Case board = boards.stream()
                .filter(each -> String.valueOf(file.getFileName()).startsWith(prefix(each)))
                .findFirst()
                .orElse(boards.get(0));
        // A mutated session has no right to the answers of its parent.
        return board.around(board.playing(script.steps()).body().stream()
                .map(step -> step instanceof Step.Call call ? call.expecting("") : step)
                .toList());
    }

    private static String prefix(Case board) {
        return board.board().soc().name() + "-" + board.board().trigger() + "-";
    }

    public void add(Case session) {
        byte[] text = session.script().text(PortVocabulary.WORDS).getBytes(UTF_8);
        Path file = folder.resolve(prefix(session)
                + UUID.nameUUIDFromBytes(text).toString().replace("-", "").substring(0, 2 * NAME_BYTES) + ".calls");
        if (!Files.exists(file)) {
            PendingFile.write(file, text);
        }
    }
}
