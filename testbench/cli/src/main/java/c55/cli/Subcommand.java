package c55.cli;

import static java.util.Objects.requireNonNull;

import c55.io.FileGuard;
import c55.io.InputFile;
import java.io.PrintWriter;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: results on standard output, and notes on standard error. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    final FileGuard guard = new FileGuard();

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

    /** Shows the guard every path on the command line. */
    final void guardPaths() {
        for (ArgSpec argument : requireNonNull(spec).args()) {
            Object value = argument.getValue();
            boolean written =
                    argument.userObject() instanceof AnnotatedElement field && field.isAnnotationPresent(Writes.class);
            for (Object each : value instanceof List<?> values ? values : Collections.singletonList(value)) {
                if (each instanceof Path path && !path.toString().isEmpty()) {
                    if (written && InputFile.isStandardInput(path)) {
                        toStandardOutput(argument);
                    } else if (written) {
                        guard.writes(path);
                    } else {
                        guard.reads(path);
                    }
                }
            }
        }
    }

    private void toStandardOutput(ArgSpec argument) {
        if (!(argument.userObject() instanceof AnnotatedElement field)
                || !field.getAnnotation(Writes.class).orStandardOutput()) {
            throw usage((argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel())
                    + " cannot be standard output; give a name, or ./- for a file called -");
        }
        argument.setValue(null);
    }

    final ParameterException usage(String problem) {
        return new ParameterException(requireNonNull(spec).commandLine(), problem);
    }
}
