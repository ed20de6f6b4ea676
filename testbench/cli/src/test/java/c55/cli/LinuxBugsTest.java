package c55.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.review.bugs.KnownBug;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds docs/linux-bugs.md: each bug's file shows its finding, and each fix cures it and adds nothing. */
class LinuxBugsTest {
    private static final Path BUGS = Checkout.ROOT.resolve("examples/bugs");
    private static final String HEADING =
            "| bug | effect | finding | who can reach it | on an arm64 board | public |\n|---|---|---|---|---|---|\n";
    /** What Debian has is expected to be as this was. */
    private static final String NEWEST = "7.3.11";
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

    static Stream<KnownBug> bugs() {
        return KnownBug.ALL.stream();
    }

    static Stream<KnownBug> plain() {
        return bugs().filter(bug -> PLAIN.contains(bug.name()));
    }

    private void assertShown(KnownBug bug, String flavour) throws Exception {
        Booted booted = Booted.command(
                folder,
                "linux",
                "--flavour",
                flavour,
                "--timing-only",
                "--no-report",
                "--play",
                BUGS.resolve(bug + ".calls").toString());
        KnownBug.Sign sign = bug.signs().get(0);
        List<String> found = new ArrayList<>();
        booted.json()
                .get("findings")
                .forEach(each -> found.add(each.get("rule").asText() + " in "
                        + each.at("/source/function").asText()));
        // A finding may have no line outside a review, and a lost error is then only an answer that was not expected.
        boolean isShown = sign.rule().equals("error-lost")
                ? booted.out().contains("but the file expects")
                : found.stream()
                        .anyMatch(each -> each.matches(
                                sign.rule() + " in (" + (sign.function().isEmpty() ? ".*" : sign.function()) + ")?"));

        assertThat(isShown).as("%s", found).isEqualTo(bug.kernels().contains(NEWEST));
    }

    private static String row(KnownBug bug) {
        KnownBug.Sign sign = bug.signs().get(0);
        String finding = "`" + sign.rule() + "`" + (sign.function().isEmpty() ? "" : " in `" + sign.function() + "`");
        Map<String, String> about = bug.about();
        return String.join(
                " | ",
                "| `" + bug + "`",
                about.get("effect"),
                finding,
                about.get("reach"),
                about.get("board"),
                about.get("public") + " |\n");
    }

    /** {@code -Dc55.docs.update=true} writes the table. */
    @Test
    void thePageAndTheFolderHaveTheBugsOfTheList() throws IOException {
        Path page = Checkout.ROOT.resolve("docs/linux-bugs.md");
        String table = HEADING + bugs().map(LinuxBugsTest::row).collect(joining());
        if (Boolean.getBoolean("c55.docs.update")) {
            Files.writeString(
                    page, Files.readString(page).replaceFirst("\\| bug \\|(.+\n)+", Matcher.quoteReplacement(table)));
        }

        assertThat(page).content().contains(table + "\n");
        try (Stream<Path> files = Files.list(BUGS)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".calls")))
                    .containsExactlyInAnyOrderElementsOf(
                            bugs().map(bug -> bug + ".calls").toList());
        }
    }

    @ParameterizedTest(name = "{0}")
    @Tag("linux")
    @MethodSource("plain")
    void thePlainKernelShows(KnownBug bug) throws Exception {
        assertShown(bug, "plain");
    }

    @ParameterizedTest(name = "{0}")
    @Tag("linux-slow")
    @MethodSource("bugs")
    void theDebugKernelShows(KnownBug bug) throws Exception {
        assertShown(bug, "debug");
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
        List<String> fixed = Files.readAllLines(BUGS.resolve("fixes.txt")).stream()
                .filter(line -> line.startsWith("== "))
                .map(line -> line.substring(3, line.indexOf(':')))
                .toList();
        Booted.command(folder, "review", "fixes");
        JsonNode patches = new ObjectMapper()
                .readTree(folder.resolve("out/review.json").toFile())
                .get("patches");
        for (int i = 0; i < fixed.size(); i++) {
            assertThat(patches.get(i).get("cures")).map(JsonNode::asText).contains(fixed.get(i));
            assertThat(ReviewedSeries.findings(patches.get(i), "new"))
                    .as(fixed.get(i))
                    .isEmpty();
        }
    }
}
