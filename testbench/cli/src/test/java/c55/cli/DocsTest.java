package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every c55 command that the manual and the help show, as a process, in a folder like a fresh checkout. */
class DocsTest {
    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Cli.ROOT.resolve("README.md"), Cli.ROOT.resolve("CONTRIBUTING.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    /** A command that is meant to find something says {@code # exit 1}. */
    private void run(String line) throws Exception {
        if (!Files.exists(folder.resolve("examples"))) {
            Files.createSymbolicLink(folder.resolve("examples"), Cli.ROOT.resolve("examples"));
        }
        List<String> command = Cli.process("-XX:+UseSerialGC");
        command.addAll(List.of(
                line.replaceFirst("^\\S*c55 ", "").replaceFirst(" +#.*", "").split(" +")));
        Path log = folder.resolve("log");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        assertThat(status).as("%s%n%s", line, Files.readString(log)).isEqualTo(line.contains("# exit 1") ? 1 : 0);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aPagesCommandsRunAndItsLinksLeadSomewhere(Path page) throws Exception {
        String text = Files.readString(page);
        for (String line : SHELL_BLOCK
                .matcher(text)
                .results()
                .flatMap(block -> block.group(1).lines())
                .filter(line -> line.startsWith("./c55 "))
                .toList()) {
            run(line);
        }
        Pattern.compile("]\\(([^)#:]+)[)#]").matcher(text).results().forEach(link -> assertThat(
                        page.resolveSibling(link.group(1)))
                .exists());
    }

    @Test
    void eachCommandsHelpHasAnExampleThatRuns() throws Exception {
        for (String command : Cli.COMMANDS) {
            String help = Cli.ok(command + " --help").out();
            assertThat(help).contains("Example:");
            run(help.substring(help.indexOf("Example:") + "Example:".length())
                    .strip()
                    .replaceAll("\\s+", " "));
        }
    }

    @Test
    void eachJavaExampleIsATestOfOurs() throws IOException {
        String tests = Files.readString(Cli.ROOT.resolve("testbench/rig/src/test/java/c55/testbench/ManualTest.java"))
                .replaceAll("\\s", "");
        for (Path page : pages()) {
            JAVA_BLOCK.matcher(Files.readString(page)).results().forEach(block -> assertThat(tests)
                    .as("%s", page)
                    .contains(block.group(1).replaceAll("\\s", "")));
        }
    }
}
