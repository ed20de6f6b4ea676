package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Runs the command line in this process. */
record Cli(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("c55.root"));
    /** Every command, in an order in which each one's example finds the files that it reads. */
    static final List<String> COMMANDS = List.of(
            "",
            "run",
            "stats",
            "stats diff",
            "params",
            "params show",
            "params build",
            "graph",
            "check",
            "decode",
            "diff",
            "regs",
            "regs show",
            "regs export",
            "vectors",
            "vectors generate",
            "vectors replay",
            "vectors compare",
            "vectors shrink",
            "serve",
            "hgt",
            "hgt show",
            "ceu",
            "completion");

    static final Path SHARED = ROOT.resolve("../shared");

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

    /** Runs an outside program, which must succeed, and returns what it prints. */
    static String tool(Path folder, Object... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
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

    static JsonNode manifest(Path out) throws IOException {
        return new ObjectMapper().readTree(out.resolve("run.json").toFile());
    }

    /** Each buffer of a node in run.json, as one string of the given keys' values. */
    static List<String> buffers(Path out, String node, String... keys) throws IOException {
        return manifest(out)
                .get("buffers")
                .valueStream()
                .filter(buffer -> buffer.get("node").asText().equals(node))
                .map(buffer -> Stream.of(keys)
                        .map(key -> buffer.get(key).isArray()
                                ? buffer.get(key).toString()
                                : buffer.get(key).asText())
                        .collect(joining(" ")))
                .toList();
    }

    static List<String> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    static int rgb(Path png, int x, int y) throws IOException {
        return ImageIO.read(png.toFile()).getRGB(x, y) & 0xffffff;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }

    void isRefused(String... phrases) {
        assertThat(status).as("%s", err).isEqualTo(2);
        assertThat(err).contains(phrases).doesNotContain("\tat ", "Exception");
    }
}
