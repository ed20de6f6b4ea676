package c55.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.driver.v4l2.Quirk;
import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.fixtures.TraceSyntaxes;
import c55.regmap.uapi.ParamsBuilder;
import c55.testbench.Rig;
import c55.testbench.check.Check;
import c55.vectors.trace.TraceEvent;
import c55.vectors.trace.TraceOptions;
import c55.vectors.trace.TraceReader;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckTest {
    private static final Path CLEAN = Checkout.ROOT.resolve("examples/two-frames.trace");
    private static final List<String> SYNTAXES = List.of(
            "bare", "ftrace", "trace-cmd", "dmesg", "mmiotrace", "qemu", "renode", "devmem", "devmem2", "u-boot");

    @TempDir
    Path folder;

    static List<String> syntaxes() {
        return SYNTAXES;
    }

    /** The clean trace with a wrong step, a value out of range, and a write to the bank in use. */
    private static List<String> faulty() throws IOException {
        String text = Files.readString(CLEAN)
                .replace("W 0x1c1c8 0x200000", "W 0x1c1c8 0x100000")
                .replace("# ping\n", "W 0x1b740 0x2\n")
                .replace("# pong\n", "W 0x1926c 0x200\n");
        return text.lines().toList();
    }

    private static List<String> findings(Cli result, String... keys) throws IOException {
        return result.json()
                .get("findings")
                .valueStream()
                .map(finding ->
                        Stream.of(keys).map(key -> finding.get(key).asText()).collect(joining(" ")))
                .toList();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".log"), text);
    }

    /** A run's trace with each copy written out word by word, as a board's log has it. */
    private List<String> wordByWord(Path trace) {
        List<String> lines = new ArrayList<>();
        try (TraceReader reader = new TraceReader(trace, TraceOptions.DETECT)) {
            reader.readAll(event -> {
                if (event instanceof TraceEvent.Write write) {
                    lines.add("W %#x %#x".formatted(write.offset(), write.value()));
                } else if (event instanceof TraceEvent.Read read) {
                    lines.add("R %#x %#x".formatted(read.offset(), read.value()));
                } else if (event instanceof TraceEvent.BlockWrite copy) {
                    IntStream.range(0, copy.count())
                            .forEach(i -> lines.add("W 0x" + Integer.toHexString(copy.offset() + 4 * i) + " 0x"
                                    + Integer.toHexString(copy.words()[copy.first() + i])));
                }
            });
        }
        return lines;
    }

    private Path run(String name, String options) {
        Cli result = Cli.run(
                "run --timing-only --out",
                folder.resolve(name),
                options.contains("--size") || options.startsWith("/") ? "" : "--size 1280x720",
                options);
        assertThat(result.status()).as(result.err()).isLessThan(2);
        return folder.resolve(name + "/trace.txt");
    }

    @ParameterizedTest
    @MethodSource("syntaxes")
    @Tag("long")
    void oneCaptureGivesTheSameFindingsInEverySyntax(String syntax) throws IOException {
        List<String> lines = wordByWord(
                run(
                        "out",
                        "--frames 2 --ds RGB565:640x480 --set ds1_scaler.hfilt_tinc=0 --set metering_hist_aexp.plane_mode=2 --quirk iridix-left-on"));
        Cli result = Cli.run("check --json", file(TraceSyntaxes.render(lines, syntax)));
        assertThat(result.status()).as(result.err()).isOne();
        // Three frames start, and a fourth bank is selected.
        assertThat(findings(result, "rule", "count"))
                .containsExactlyInAnyOrder(
                        "scaler-step 4",
                        "value-range 2",
                        "iridix-on-reset-values 4",
                        "purple-fringe-on-reset-values 3");
        assertThat(result.json().at("/trace/skipped").asInt()).isZero();
        Cli.ok("diff", folder.resolve("out/trace.txt"), file(TraceSyntaxes.render(lines, syntax)));
    }

    @Test
    void whatRwmmioCannotSeeIsOneNote() throws IOException {
        List<String> lines = wordByWord(run("out", "--frames 3")).stream()
                .filter(line -> Integer.decode(line.split(" ", -1)[1]) < 0x100)
                .toList();
        assertThat(findings(Cli.ok("check --json", file(TraceSyntaxes.render(lines, "ftrace"))), "rule", "count"))
                .containsExactly("unknown-state 1");
    }

    @Test
    void aTraceCutAnywhereHasNoFalseFinding() throws IOException {
        List<String> lines = Files.readAllLines(run("out", "--frames 4 --ds RGB565:640x480"));
        int started = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).startsWith("FRAME"))
                .findFirst()
                .orElseThrow();
        for (int cut = started; cut < lines.size() - 60; cut += 7) {
            List<String> tail = lines.subList(cut, lines.size());
            assertThat(findings(Cli.ok("check --json", file(String.join("\n", tail))), "rule"))
                    .as("from %d", cut)
                    .containsExactly("unknown-state");
            String bare = tail.stream()
                    .filter(line -> line.matches("[WR] .*"))
                    .map(line -> line.replaceAll(" @.*", ""))
                    .collect(joining("\n"));
            assertThat(findings(Cli.ok("check --json", file(bare)), "rule"))
                    .as("bare from %d", cut)
                    .isSubsetOf("unknown-state");
            assertThat(findings(Cli.ok("check --json", file(String.join("\n", lines.subList(0, cut)))), "rule"))
                    .as("to %d", cut)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "active-size-ignores-crop,active-size",
        "tpg-late-enable,generator-without-pattern",
        "scaler-step-overflow,scaler-step",
        "conversion-left-on,conversion-mismatch",
        "iridix-left-on,iridix-on-reset-values",
        "empty-first-stats,stats-before-frame"
    })
    void aQuirkThatReachesTheRegistersIsFound(String quirk, String rule) throws IOException {
        String options =
                switch (rule) {
                    case "active-size" -> file("""
                    media-ctl -V '"mali-c55 isp":0[crop:(0,0)/640x480]'
                    media-ctl -V '"mali-c55 resizer fr":0[fmt:RGB121212_1X36/640x480]'
                    yavta -f RGB565 -s 640x480 -c2 /dev/video0
                    """).toString();
                    case "conversion-mismatch" -> twoStreams();
                    case "generator-without-pattern" -> "--source tpg";
                    case "scaler-step" -> "--size 4096x2160 --ds RGB565:2048x1080";
                    default -> "";
                };
        assertThat(findings(Cli.ok("check --json", run("documented", options)), "rule"))
                .isEmpty();
        assertThat(findings(Cli.run("check --json", run("upstream", options + " --quirk " + quirk)), "rule"))
                .contains(rule);
    }

    private String twoStreams() throws IOException {
        return file("""
                media-ctl -V '"mali-c55 resizer fr":1[fmt:YUV10_1X30/1920x1080]'
                yavta -f NV12M -s 1920x1080 -c2 /dev/video0
                media-ctl -V '"mali-c55 resizer fr":1[fmt:RGB121212_1X36/1920x1080]'
                yavta -f RGB565 -s 1920x1080 -c2 /dev/video0
                """).toString();
    }

    private Path params(Consumer<ParamsBuilder> blocks) throws IOException {
        ParamsBuilder builder = new ParamsBuilder();
        blocks.accept(builder);
        return Files.write(Files.createTempFile(folder, "", ".bin"), builder.build());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "last-zone-weight-lost|zones_weight[224]|{type: aexp_hist_weights, nodes_used_horiz: 15, nodes_used_vert: 15, zone_weights: 1}|{type: digital_gain, gain: 256}",
                "ihist-never-disabled|top.ihist_disable|{type: aexp_ihist, skip_x: 1, offset_x: 0, skip_y: 0, offset_y: 0, scale_bottom: 0, scale_top: 0, plane_mode: 0, tap_point: 0}|{type: aexp_ihist, flags: disable}",
                "zero-offsets-ignored|offset_00|{type: sensor_offs, chan00: 5, chan01: 5, chan10: 5, chan11: 5}|{type: sensor_offs, chan00: 0, chan01: 0, chan10: 0, chan11: 0}"
            })
    void intentIsVerified(String quirk, String field, String first, String second) throws IOException {
        String params = "--params " + file("blocks: [" + first + "]") + " --params " + file("blocks: [" + second + "]");
        assertThat(findings(Cli.ok("check --json", params, run("documented", params)), "rule"))
                .isEmpty();
        Path upstream = run("upstream", params + " --quirk " + quirk);
        assertThat(findings(Cli.run("check --json", params, upstream), "rule", "message"))
                .anyMatch(finding -> finding.startsWith("params-not-applied") && finding.contains(field));
        assertThat(Cli.run("diff", folder.resolve("documented/trace.txt"), upstream)
                        .out())
                .contains(field);
    }

    @Test
    void aStrayBitAndASettingLeftOverAreFound() throws IOException {
        Path awb = params(blocks -> blocks.awbConfig()
                .whiteLevel(1000)
                .crMax(511)
                .cbMax(511)
                .nodesUsedHoriz(15)
                .nodesUsedVert(15));
        assertThat(findings(
                        Cli.run(
                                "check --json --params",
                                awb,
                                run("stray", "--params " + awb + " --set top.af_disable=1")),
                        "rule"))
                .containsExactly("params-stray-bits");
        for (Set<Quirk> quirks : List.of(Quirk.DOCUMENTED, Set.of(Quirk.SETTINGS_OUTLIVE_STREAM))) {
            StringWriter trace = new StringWriter();
            try (Rig rig =
                    Rig.builder().timingOnly(true).quirks(quirks).trace(trace).build()) {
                rig.params(blocks -> blocks.digitalGain().gain(0x200)).stream(Node.FR).runFrames(2).stop().stream(
                                Node.FR)
                        .runFrames(2)
                        .stop();
            }
            assertThat(findings(Cli.run("check --json --params", params(blocks -> {}), file(trace.toString())), "rule"))
                    .isEqualTo(quirks.isEmpty() ? List.of() : List.of("params-left-over"));
        }
    }

    @Test
    void aRunAndItsTraceHaveTheSameFindings() throws IOException {
        Cli live = Cli.run(
                "run --json --timing-only --frames 5 --set fr_gamma_rgb.enable=1 --inject slow-handler@2 --out",
                folder);
        assertThat(live.status()).isOne();
        assertThat(live.json().get("findings"))
                .isNotEmpty()
                .isEqualTo(Cli.run("check --json", folder.resolve("trace.txt"))
                        .json()
                        .get("findings"));
        Cli.ok("check --silence gamma-table-empty", folder.resolve("trace.txt"));
        Cli.run("check --silence gamma-table", CLEAN).isRefused("did you mean 'gamma-table-empty'");
    }

    @Test
    void reportsForCiKeepTheFileNameAsText() throws Exception {
        Path trace = Files.write(folder.resolve("<a&b>\".trace"), faulty());
        assertThat(Cli.run(
                                "check",
                                trace,
                                "--junit",
                                folder.resolve("junit.xml"),
                                "--sarif",
                                folder.resolve("sarif.json"))
                        .status())
                .isOne();
        var xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile());
        assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo(3);
        assertThat(xml.getDocumentElement().getAttribute("name")).endsWith("<a&b>\".trace");
        JsonNode result = new ObjectMapper()
                .readTree(folder.resolve("sarif.json").toFile())
                .at("/runs/0/results/0");
        assertThat(result.get("ruleId").asText()).isEqualTo("value-range");
        assertThat(java.net
                        .URI
                        .create(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                                .asText())
                        .getPath())
                .isEqualTo(trace.toString());
        Cli.run("check", trace, "--junit", trace).isRefused("is the input");
    }

    @Test
    void theExampleOfAUsersRuleCompilesAndRuns() throws IOException {
        Path source = Checkout.ROOT.resolve("examples/rules");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-d",
                                folder.toString(),
                                source.resolve("HighGain.java").toString()))
                .isZero();
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.copy(
                source.resolve("META-INF/services/" + Check.class.getName()), services.resolve(Check.class.getName()));
        assertThat(findings(
                        Cli.ok("check --json --rules", folder, run("out", "--set digital_gain.gain=0x900")), "rule"))
                .containsExactly("high-gain");
    }

    @Test
    void decodeNamesFieldsAndFoldsCopies() {
        String text = Cli.ok("decode", run("out", "--frames 2")).out();
        assertThat(text)
                .contains(
                        "== frame 1",
                        "frame 1 starts on pong",
                        "top.active_width = 0x500 (1280), was 0x780 (1920)",
                        "input_port.mode_request = safe_start (1)",
                        "status_vector = isp_start");
        assertThat(text.lines().count()).isLessThan(400);
    }

    @Test
    void regsShowTakesNamesAndAddressesInEitherBank() throws IOException {
        assertThat(Cli.ok("regs show 0x30e48 0x02d00500").out())
                .contains("pong; ping is at 0x18e88", "[31:16]  top.active_height = 0x2d0 (720)");
        assertThat(Cli.ok("regs show --json PONG.top.active_width")
                        .json()
                        .at("/registers/0/offset")
                        .asInt())
                .isEqualTo(0x30e48);
        assertThat(Cli.ok("regs show status_vector 0x401").out()).contains("= isp_start|fr_y_done");
        Cli.run("regs show top.activ_width").isRefused("did you mean 'top.active_width'");
        Cli.run("regs show 0x40000").isRefused("no register");
    }

    @Test
    @Tag("tools")
    void tenMillionLinesFitInASmallHeap() throws Exception {
        List<String> lines = wordByWord(run("out", "--frames 4"));
        List<Integer> starts = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).equals("R 0x44 0x1"))
                .boxed()
                .toList();
        Path big = folder.resolve("big.gz");
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(big)), UTF_8)) {
            out.write(String.join("\n", lines.subList(0, starts.get(1))) + "\n");
            List<String> twoFrames = lines.subList(starts.get(1), starts.get(3));
            String text = String.join("\n", twoFrames) + "\n";
            for (int written = 0; written < 10_000_000; written += twoFrames.size()) {
                out.write(text);
            }
        }
        List<String> command = Cli.process("-Xmx64m");
        command.addAll(List.of("check", big.toString()));
        assertThat(Programs.run(folder, command.toArray()))
                .containsPattern("100\\d{5} lines")
                .contains("0 errors, 0 warnings");
    }

    @Test
    void nothingIsFineAfterLookingAtNothing() throws IOException {
        Path one = Files.writeString(folder.resolve("one"), "R 0x1926c 0x100\n");
        Path other = Files.writeString(folder.resolve("other"), "R 0x1b750 0x1\n");

        Cli.run("diff", one, other).isRefused("nothing was compared");
        Cli.ok("diff", one, one);
        assertThat(Cli.run("check --params", Checkout.ROOT.resolve("examples/daylight.yaml"), one)
                        .out())
                .contains("error: params-not-applied");
    }

    @Test
    void aDifferenceIsAFinding() throws IOException {
        Cli changed = Cli.run("diff", CLEAN, file(String.join("\n", faulty())));
        assertThat(changed.status()).isOne();
        assertThat(changed.out()).contains("frame 0: ds1_scaler.hfilt_tinc");
    }
}
