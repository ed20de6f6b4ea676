package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command line in this process. */
record Cli(int status, String out, String err) {

    /** Every command, in an order in which each one's example finds the files that it reads. */
    static final List<String> COMMANDS = List.of(
            "",
            "run",
            "linux",
            "review",
            "fuzz",
            "cache",
            "cache clean",
            "stats",
            "stats diff",
            "params",
            "params show",
            "params build",
            "graph",
            "check",
            "decode",
            "diff",
            "explain",
            "stage",
            "regs",
            "regs list",
            "regs show",
            "regs export",
            "vectors",
            "vectors generate",
            "vectors bench",
            "vectors replay",
            "vectors compare",
            "vectors shrink",
            "serve",
            "resident",
            "hgt",
            "hgt show",
            "ceu",
            "completion");

    /** A string is split at spaces; a path is one argument. */
    static Cli run(Object... parts) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.of(parts)
                .flatMap(part -> part instanceof String text ? Stream.of(text.split(" ")) : Stream.of(part.toString()))
                .filter(text -> !text.isEmpty())
                .toArray(String[]::new);
        return new Cli(Main.run(new PrintWriter(out), new PrintWriter(err), arguments), out.toString(), err.toString());
    }

    static Cli ok(Object... parts) {
        Cli result = run(parts);
        assertThat(result.status).as("%s%s", result.err, result.out).isZero();
        return result;
    }

    /** The command that starts c55 as a process of its own. */
    static List<String> process(String... javaOptions) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("--add-"))
                .forEach(command::add);
        command.addAll(List.of(javaOptions));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        return command;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }

    void isRefused(String... phrases) {
        assertThat(status).as("%s", err).isEqualTo(2);
        assertThat(err).contains(phrases).doesNotContain("\tat ", "Exception");
    }
}
