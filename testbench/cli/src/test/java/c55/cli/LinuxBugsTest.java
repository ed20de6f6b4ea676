package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.linux.Playback;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds docs/linux-bugs.md: each bug's file shows its finding, and each fix cures it and adds nothing. */
class LinuxBugsTest {
    private static final Path BUGS = Checkout.ROOT.resolve("examples/bugs");
    private static final Pattern ROW =
            Pattern.compile("\\| `([\\w-]+)` \\| [^|]+ \\| `([\\w-]+)`(?: in `(\\w+)`, \\S+)?( \\| [^|]+){3} \\|");

    /** These need none of the debug kernel's checks. */
    private static final List<String> PLAIN = List.of(
            "routing-stream",
            "scaler-bank",
            "sleep-streaming",
            "endpoint-error",
            "params-start-fails",
            "input-restart");

    @TempDir
    Path folder;

    static Stream<Arguments> bugs() throws IOException {
        return Files.readAllLines(Checkout.ROOT.resolve("docs/linux-bugs.md")).stream()
                .map(ROW::matcher)
                .filter(Matcher::matches)
                .map(row -> Arguments.of(row.group(1), row.group(2), Objects.toString(row.group(3), "")));
    }

    static Stream<Arguments> plain() throws IOException {
        return bugs().filter(bug -> PLAIN.contains((String) bug.get()[0]));
    }

    private List<String> shown(String bug, String flavour) throws Exception {
        Booted booted = Booted.command(
                folder,
                "linux",
                "--flavour",
                flavour,
                "--timing-only",
                "--no-report",
                "--play",
                BUGS.resolve(bug + ".calls").toString());
        List<String> found = new ArrayList<>();
        booted.json()
                .get("findings")
                .forEach(each -> found.add(each.get("rule").asText() + " in "
                        + each.at("/source/function").asText()));
        return found;
    }

    @Test
    void thePageAndTheFolderHaveTheSameBugs() throws IOException {
        try (Stream<Path> files = Files.list(BUGS)) {
            assertThat(files.filter(file -> file.toString().endsWith(".calls"))
                            .peek(Playback::read)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(
                            bugs().map(bug -> bug.get()[0] + ".calls").toList());
        }
    }

    @ParameterizedTest(name = "{0}")
    @Tag("linux")
    @MethodSource("plain")
    void thePlainKernelShows(String bug, String rule, String function) throws Exception {
        assertThat(shown(bug, "plain")).contains(rule + " in " + function);
    }

    @ParameterizedTest(name = "{0}")
    @Tag("linux-slow")
    @MethodSource("bugs")
    void theDebugKernelShows(String bug, String rule, String function) throws Exception {
        assertThat(shown(bug, "debug")).contains(rule + " in " + function);
    }

    @Test
    @Tag("linux-slow")
    void withTheFixesNoBufferIsLostToSleepDuringATransfer() throws Exception {
        Programs.run(folder, BUGS.resolve("series.py"), "fixes");
        Files.writeString(folder.resolve("sleep.calls"), """
                c55-calls 1 memory
                SETUP_LINK 'mali-c55 resizer ds' pad=1 enable=0
                REQBUFS 'rzv2h-ivc' count=2
                QBUF 'rzv2h-ivc' index=0
                STREAMON 'rzv2h-ivc'
                SUSPEND 'system'
                QBUF 'rzv2h-ivc' index=1
                STREAMOFF 'rzv2h-ivc'
                """);

        Booted booted = Booted.command(
                folder, "linux", "--debug-kernel", "--timing-only", "--patch", "fixes", "--play", "sleep.calls");

        // The first shows that a transfer began on registers that the sleep had wiped.
        assertThat(booted.rules()).contains("memory-input-frame").doesNotContain("buffer-kept", "kernel-warning");
    }

    @Test
    @Tag("linux-slow")
    void eachFixCuresItsBugAndAddsNothing() throws Exception {
        Programs.run(folder, BUGS.resolve("series.py"), "fixes");
        List<String> command = new ArrayList<>(List.of("review", "fixes"));
        Map<String, String> findings = new HashMap<>();
        bugs().forEach(bug -> findings.put((String) bug.get()[0], bug.get()[1] + " in " + bug.get()[2]));
        List<String> fixed = Files.readAllLines(BUGS.resolve("fixes.txt")).stream()
                .filter(line -> line.startsWith("== "))
                .map(line -> line.substring(3, line.indexOf(':')))
                .toList();
        fixed.forEach(bug ->
                command.addAll(List.of("--also", BUGS.resolve(bug + ".calls").toString())));

        Booted.command(folder, command.toArray(String[]::new)).ends(0);

        JsonNode patches = new ObjectMapper()
                .readTree(folder.resolve("out/review.json").toFile())
                .get("patches");
        for (int i = 0; i < fixed.size(); i++) {
            assertThat(ReviewedSeries.findings(patches.get(i), "fixed")).contains(findings.get(fixed.get(i)));
        }
    }
}
