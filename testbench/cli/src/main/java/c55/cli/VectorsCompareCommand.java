package c55.cli;

import c55.io.PendingFile;
import c55.vectors.files.InputException;
import c55.vectors.mismatch.Diagnosis;
import c55.vectors.set.Difference;
import c55.vectors.set.StoredVector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description =
                "Checks someone else's results, names the first differing stage, pixel or statistics member, and looks for the cause.",
        footer = {"", "Example:", "  c55 vectors compare set set"})
final class VectorsCompareCommand extends VectorsJudge {
    @Parameters(
            index = "1",
            paramLabel = "RESULTS",
            description = "Laid out as DIR is, with a .bin or .hex file for each output that you have.")
    Path results = Path.of("");

    @Writes
    @Option(
            names = "--picture",
            paramLabel = "FILE",
            description = "Write the first differing picture as PNG, with the differences in red.")
    @Nullable
    Path picture;

    private final Diagnosis diagnosis = new Diagnosis();
    private boolean drawn;
    private int missing;

    @Override
    public Integer call() {
        if (!Files.isDirectory(results)) {
            throw new InputException(results + ": is not a folder; name the folder that has the results");
        }
        int status = super.call();
        if (missing > 0) {
            note(missing + " outputs have no result file, and were not compared");
        }
        return status;
    }

    @Override
    Optional<Difference> judge(StoredVector vector) {
        StoredVector.Comparison comparison = vector.compare(results.resolve(set.relativize(vector.folder())));
        missing += comparison.missing().size();
        Supplier<byte[]> png = comparison.difference().map(Difference::picture).orElse(null);
        if (picture != null && png != null && !drawn) {
            PendingFile.write(picture, png.get());
            drawn = true;
        }
        comparison.difference().map(Difference::mismatch).ifPresent(mismatch -> diagnosis.fails(vector, mismatch));
        if (comparison.difference().isEmpty()) {
            diagnosis.matches(vector);
        }
        return comparison.difference();
    }

    @Override
    Diagnosis.Report diagnosis() {
        return diagnosis.report();
    }
}
