package c55.tools.run;

import c55.model.Board;
import c55.vectors.set.FetchWatch;
import c55.vectors.set.Form;
import c55.vectors.set.Manifest;
import c55.vectors.set.VectorWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Saves a run as a vector: its trace is the sequence, and the bare model plays it again for the expected bytes. */
final class RunVector implements AutoCloseable {
    private final RunOptions options;
    private final VectorWriter writer;

    RunVector(RunOptions options, Path folder) {
        this.options = options;
        writer = new VectorWriter(folder, Set.of(Form.BIN));
    }

    void watch(Board board) {
        board.onWires(new FetchWatch(board.memory(), writer::fetched));
    }

    void save(Path trace) throws IOException {
        Files.copy(trace, writer.sequence());
        SortedMap<String, List<Long>> faults = new TreeMap<>();
        options.board().faults().forEach((fault, frames) -> faults.put(fault.toString(), frames));
        writer.commit(
                new Manifest(
                        Manifest.VERSION, null, options.session().profile(), faults, false, new TreeMap<>(), List.of()),
                options.board().source()::inMode,
                options.board().threads());
    }

    @Override
    public void close() {
        writer.close();
    }
}
