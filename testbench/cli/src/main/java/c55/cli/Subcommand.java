package c55.cli;

import static java.util.Objects.requireNonNull;

import c55.vectors.files.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: results on standard output, and notes on standard error. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    final void note(String text) {
        err().println("note: " + text);
    }

    final void warn(String text) {
        err().println("warning: " + text);
    }

    final void refuseToOverwrite(@Nullable Path output, Path input) {
        try {
            if (output != null && Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw usage(output + " is the input; name another file to write");
            }
        } catch (IOException failure) {
            throw InputException.reading(input, failure);
        }
    }

    final ParameterException usage(String problem) {
        return new ParameterException(requireNonNull(spec).commandLine(), problem);
    }
}
