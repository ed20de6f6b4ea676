package c55.cli;

import c55.vectors.files.InputException;
import c55.vectors.generate.Shrinker;
import c55.vectors.set.Stimulus;
import c55.vectors.set.StoredVector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shrink",
        description = "Makes a failing vector as plain as it can be and still fail.",
        footer = {"", "Example:", "  c55 vectors shrink set/v00003 --out small -- false"})
final class VectorsShrinkCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "VECTOR", description = "A generated vector's folder.")
    Path vector = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "COMMAND",
            description = "Is run with a vector's folder as its last argument, and exits with 0 if the vector passes.")
    List<String> command = new ArrayList<>();

    @Writes
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the shrunk vector goes.")
    Path out = Path.of("");

    @Override
    public Integer call() {
        Stimulus shrunk = Shrinker.shrink(StoredVector.open(vector), out, this::fails);
        out().print(out + " still fails, with these knobs off their usual values:\n");
        String between = "";
        for (Stimulus part : shrunk.parts()) {
            out().print(between);
            part.knobs()
                    .forEach((name, value) -> out().print("  " + name + ": " + Integer.toUnsignedString(value) + "\n"));
            between = "and then, with no reset:\n";
        }
        return Main.FINE;
    }

    private boolean fails(Path candidate) {
        try {
            Process process = new ProcessBuilder(Stream.concat(command.stream(), Stream.of(candidate.toString()))
                            .toList())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process.getOutputStream().close();
            return process.onExit().join().exitValue() != 0;
        } catch (IOException failure) {
            throw new InputException(command.get(0) + ": cannot be run; check its path, and that it is executable");
        }
    }
}
