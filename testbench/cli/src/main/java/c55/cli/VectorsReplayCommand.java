package c55.cli;

import picocli.CommandLine.Command;
import c55.vectors.set.Difference;
import picocli.CommandLine.Mixin;
import java.util.Optional;
import c55.vectors.set.StoredVector;

@Command(name = "replay", description = "Verifies a set's files, and plays it on the bare model, with no driver.", footer = {"", "Example:", "  c55 vectors replay set"})
final class VectorsReplayCommand extends VectorsJudge {
    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Override
    Optional<Difference> judge(StoredVector vector) {
        return vector.replay(threads.count());
    }
}
