package c55.review.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Programs;
import c55.review.DriverResult;
import c55.review.Fakes;
import c55.review.Reported;
import c55.review.ReviewResult;
import c55.review.Verdict;
import c55.review.series.Change;
import c55.review.series.PassedOver;
import c55.review.series.Series;
import c55.testbench.check.Evidence;
import c55.testbench.check.Fidelity;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.w3c.dom.Document;

class OutputProperties {
    private static final Commands COMMANDS =
            new Commands(Path.of("my out"), Optional.of("a/" + "long/".repeat(20) + "tree"));
    private static final SourceLine LINE = new SourceLine("second", Fakes.FILE, 12);

    private static Reported reported(String id, Reported.Status status, boolean isAccepted) {
        Finding finding = new Finding(
                Rule.error("call-fails", Fidelity.CHOSEN, "effect", "hint"),
                "",
                "it fails, " + "and so on ".repeat(40),
                Evidence.NONE.blaming(LINE));
        return new Reported(
                id,
                status,
                finding,
                "formats",
                Optional.of(LINE),
                Optional.empty(),
                List.of(finding),
                Optional.of(new Reported.Reproducer("a.calls", Optional.empty())),
                Optional.empty(),
                isAccepted);
    }

    private static ReviewResult.OfPatch having(String subject, Reported... findings) {
        return patch(
                Series.printable(subject),
                Fakes.change("return 2", "return a<b"),
                ReviewResult.Build.BUILDS,
                List.of(),
                List.of(),
                List.of(findings));
    }

    private static ReviewResult verdict(String subject) {
        return result(having(subject, reported("call-fails-12345", Reported.Status.NEW, false)));
    }

    private static ReviewResult.OfPatch patch(
            String subject,
            Change change,
            ReviewResult.Build build,
            List<String> compiler,
            List<String> untested,
            List<Reported> added) {
        return new ReviewResult.OfPatch(
                subject,
                change,
                build,
                compiler,
                untested,
                added,
                ReviewResult.Bugs.NONE,
                3,
                Map.of(LINE, false),
                List.of(),
                List.of());
    }

    private static ReviewResult result(ReviewResult.OfPatch... patches) {
        return new ReviewResult(
                new DriverResult("Linux 7.3", 14, List.of(), Map.of(), List.of()),
                List.of(patches),
                List.of(new PassedOver("notes.txt", "which has no diff")),
                List.of(),
                Map.of("a.calls", ""));
    }

    private static ReviewResult.OfPatch quiet(String... untested) {
        return patch(
                "s",
                Fakes.change("return 2", "return 3"),
                ReviewResult.Build.BUILDS,
                List.of(),
                List.of(untested),
                List.of());
    }

    @Example
    void aFailureOutweighsWhatIsUntestedAndThatOutweighsAPass() throws IOException {
        ReviewResult untested = result(quiet(), quiet("f never ran"));

        assertThat(result(quiet()).verdict()).isEqualTo(Verdict.PASS);
        assertThat(result(verdict("s").patches().get(0), quiet("f never ran")).verdict())
                .isEqualTo(Verdict.FAIL);
        assertThat(new ObjectMapper()
                        .readTree(ReviewJson.of(untested, COMMANDS))
                        .findValuesAsText("verdict"))
                .containsExactly("untested", "pass", "untested");
        assertThat(Summary.of(untested, COMMANDS))
                .contains(
                        "[1/2] PASS: s\n[2/2] UNTESTED: s\n",
                        "untested: f never ran",
                        "Passed over: 'notes.txt', which has no diff");
        assertThat(CiFiles.junit(untested, COMMANDS)).contains("skipped=\"1\"", "<skipped message=\"f never ran\"/>");
    }

    @Example
    void theSummaryHasNoPathOfThisMachine() {
        ReviewResult.OfPatch broken = patch(
                "s",
                Fakes.change("2", "3"),
                ReviewResult.Build.BROKEN,
                List.of("ld: '/home/someone/.cache/c55/a.o': error in /dev/video0"),
                List.of(),
                List.of());
        Commands outside = new Commands(Path.of("/home/someone/out"), Optional.of("../someone/linux"));

        assertThat(Summary.of(result(verdict("s").patches().get(0), broken), outside))
                .doesNotContain("someone")
                .contains("c55 linux --kernel-tree . --play a.calls", "'a.o': error in /dev/video0");
    }

    @Example
    void sarifHasTheLinesOfTheLastPatchAndABrokenBuild() throws IOException {
        ReviewResult.OfPatch first = verdict("s").patches().get(0);
        Change longer = new Change(
                first.change().after(), Fakes.revision("\n\n\n" + Fakes.SOURCE.replace("return 2", "return a<b")));
        ReviewResult.OfPatch broken = patch(
                "t",
                longer,
                ReviewResult.Build.BROKEN,
                List.of(Fakes.FILE + ":8:2: error: 'b' undeclared"),
                List.of(),
                List.of());

        JsonNode run = new ObjectMapper()
                .readTree(CiFiles.sarif(result(first, broken)))
                .at("/runs/0");

        assertThat(run.get("results"))
                .map(each ->
                        each.get("ruleId").asText() + " " + each.at("/locations/0/physicalLocation/region/startLine"))
                .containsExactly("call-fails 15", "build-broken 8");
        assertThat(run.at("/tool/driver/rules"))
                .noneMatch(rule -> rule.at("/fullDescription/text").asText().isEmpty());
    }

    @Property(tries = 50, seed = "30")
    void anySubjectFitsAndStaysText(@ForAll String text) throws Exception {
        String subject = "<script>&]]> " + text;
        ReviewResult verdict = verdict(subject);

        assertThat(Summary.of(verdict, COMMANDS).lines())
                .allMatch(line -> line.codePointCount(0, line.length()) <= 72 && !line.contains("\033"));
        assertThat(ReviewPage.of(verdict, COMMANDS)).doesNotContain("<script");
        Document xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(CiFiles.junit(verdict, COMMANDS).getBytes(UTF_8)));
        assertThat(xml.getDocumentElement().getAttribute("failures")).isEqualTo("1");
    }

    @Example
    void theJsonHasWhatItsFormatPromises() throws IOException {
        JsonNode patch = new ObjectMapper()
                .readTree(ReviewJson.of(verdict("s"), COMMANDS))
                .at("/patches/0");

        assertThat(Stream.of(
                                "/subject",
                                "/changed_lines",
                                "/lines_run",
                                "/findings/0/status",
                                "/findings/0/severity",
                                "/findings/0/source/function",
                                "/findings/0/reproducer")
                        .map(path -> patch.at(path).asText()))
                .containsExactly("s", "1", "0", "new", "error", "second", "my out/a.calls");
    }

    @Example
    void theCommandInTheJsonIsTheSameToAShell() throws Exception {
        String command = new ObjectMapper()
                .readTree(ReviewJson.of(verdict("s"), COMMANDS))
                .at("/patches/0/findings/0/command")
                .asText();

        assertThat(Programs.run(Path.of("."), "sh", "-c", "printf '%s|' " + command))
                .isEqualTo("c55|linux|--kernel-tree|" + COMMANDS.tree().orElseThrow()
                        + "|--out|my out/replay|--play|my out/a.calls|");
    }

    @Example
    void aChangeIsNoPassUntilItAloneIsAccepted() {
        Reported meant = reported("answer-changed-00001", Reported.Status.CHANGED, true);
        Reported other = reported("answer-changed-00002", Reported.Status.CHANGED, false);
        Reported older = reported("data-race-00003", Reported.Status.OLDER, false);

        assertThat(having("s", meant, other).verdict()).isEqualTo(Verdict.CHANGED);
        assertThat(having("s", meant, older).verdict()).isEqualTo(Verdict.PASS);
        assertThat(Summary.of(result(having("s", meant, older)), COMMANDS))
                .contains("Accepted: answer-changed-00001")
                .doesNotContain("data-race");
    }

    @Property(tries = 10, seed = "31")
    void aCleanPatchTakesFourLinesAndAnyOtherTwenty(@ForAll @IntRange(max = 30) int findings) {
        Reported[] all = IntStream.range(0, findings)
                .mapToObj(i -> reported("call-fails-" + i, Reported.Status.NEW, false))
                .toArray(Reported[]::new);

        assertThat(Summary.of(result(having("a subject ".repeat(20), all)), COMMANDS)
                        .lines()
                        .filter(line -> !line.startsWith("Passed over")))
                .hasSizeLessThanOrEqualTo(findings == 0 ? 4 : 20)
                .last()
                .asString()
                .contains("not on hardware");
    }

    @Example
    void thePagePutsAFindingUnderItsLine() {
        assertThat(ReviewPage.of(verdict("s"), COMMANDS))
                .containsSubsequence(
                        "<td>12</td><td>never ran</td><td>+\treturn a&lt;b;", "<tr class=\"beside\">", "<td>13</td>");
    }
}
