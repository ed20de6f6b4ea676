package c55.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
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

    final ParameterException usage(String problem) {
        return new ParameterException(requireNonNull(spec).commandLine(), problem);
    }
}
