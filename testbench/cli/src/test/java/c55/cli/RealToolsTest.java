package c55.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.v4l2.PixelFormat;
import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds lines of the three tools, as a scenario takes them, to what the real tools do. */
class RealToolsTest {
    /** A line that the real tool refuses or misreads, the spelling that we advise, and a test that the line took effect. */
    private record Line(String wrong, String advice, String right, String worked) {}

    private static final String FORMAT = "v4l2-ctl -d0 -V | grep -q ";
    private static final String PAD = "media-ctl --get-v4l2 \"'mali-c55 isp':0\" | grep -q ";
    private static final List<Line> LINES = List.of(
            new Line(
                    "v4l2-ctl -d0 -v pixelformat=NV12M",
                    "pixelformat=NM12",
                    "v4l2-ctl -d0 -v pixelformat=NM12",
                    FORMAT + "NM12"),
            new Line("yavta -f GREY /dev/video0", "-f Y8", "yavta -f Y8 /dev/video0", FORMAT + "GREY"),
            new Line(
                    "yavta -f Y210 /dev/video0",
                    "pixelformat=Y210",
                    "v4l2-ctl -d0 -v pixelformat=Y210",
                    FORMAT + "Y210"),
            new Line("yavta -C -f UYVY /dev/video0", "without -C", "yavta -f UYVY /dev/video0", FORMAT + "UYVY"),
            new Line(
                    "yavta -w '0x009f0903 1' -w '0x009e0901 500' /dev/v4l-subdev0",
                    "one yavta command",
                    "yavta -w '0x009f0903 1' /dev/v4l-subdev0",
                    "v4l2-ctl -d /dev/v4l-subdev0 -C test_pattern | grep -q ': 1'"),
            new Line(
                    "v4l2-ctl -d /dev/v4l-subdev1 --set-subdev-fmt pad=0,code=SBGGR20_1X20",
                    "code=0x3021",
                    "v4l2-ctl -d /dev/v4l-subdev1 --set-subdev-fmt pad=0,code=0x3021",
                    PAD + "SBGGR20"),
            new Line(
                    "media-ctl -V \"'mali-c55 isp':0[fmt:sgrbg20_1x20/1920x1080]\"",
                    "SGRBG20_1X20",
                    "media-ctl -V \"'mali-c55 isp':0[fmt:SGRBG20_1X20/1920x1080]\"",
                    PAD + "SGRBG20"));
    private static final String ACCEPTED = """
            v4l2-ctl -d /dev/v4l-subdev1 --get-subdev-fmt pad=1
            media-ctl -V "'mali-c55 isp':0[fmt:SRGGB20_1X20/1920x1080 field: none crop: (0,0)/640x480]"
            media-ctl -R "'mali-c55 resizer fr'[0/0->1/0[0x0],2/0->1/0[0x1]]"
            media-ctl --get-v4l2 "'mali-c55 isp':0"
            media-ctl --get-v4l2 "'mali-c55 resizer fr':1"
            """;
    private static final String[] EFFECTS = {"MEDIA_BUS_FMT_RGB121212_1X36", "crop:(0,0)/640x480", "SRGGB16_1X16"};

    @TempDir
    Path folder;

    private Cli scenario(String script) throws IOException {
        return Cli.run(
                "run --timing-only --no-report",
                Files.writeString(folder.resolve("s.sh"), script),
                "--out",
                folder.resolve("out"));
    }

    @Test
    void aLineThatFailsOnABoardRunsAndIsGivenItsRealSpelling() throws IOException {
        for (Line line : LINES) {
            Cli wrong = scenario(line.wrong());
            assertThat(wrong.status()).as("%s", wrong.err()).isZero();
            assertThat(wrong.err()).contains("would not work on a board", line.advice());
            assertThat(scenario(line.right()).err()).doesNotContain("on a board");
        }
        assertThat(scenario(ACCEPTED).out()).contains(EFFECTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if true; then echo; fi", "echo a | cat", "f() { echo; }", "echo $((1))", "echo $1"})
    void aScriptThatNeedsAShellIsSentToLinux(String script) throws IOException {
        scenario(script).isRefused("c55 linux -- bash '" + folder.resolve("s.sh") + "'");
    }

    @Test
    @Tag("linux")
    void theRealToolsAgree() throws Exception {
        String script = LINES.stream()
                .map(line -> "%s; %s && exit 3; %s; %s || exit 4\n"
                        .formatted(line.wrong(), line.worked(), line.right(), line.worked()))
                .collect(joining());
        assertThat(Booted.run(folder, "", "set -x\n" + script + "set -e\n" + ACCEPTED)
                        .ends(0)
                        .out())
                .contains(EFFECTS);
    }

    @Test
    @Tag("linux")
    void yavtaKnowsJustTheFormatsThatWeSayItDoes() throws Exception {
        List<String> known = Programs.run(folder, "yavta", "-f", "help")
                .lines()
                .map(line -> line.replaceFirst(" .*", ""))
                .toList();
        for (PixelFormat format : PixelFormat.ALL) {
            assertThat(known.contains(format.yavtaName().orElse(format.name())))
                    .as("%s", format)
                    .isEqualTo(format.yavtaName().isPresent());
        }
    }

    /** Each scenario fails, and its message gives a line that cures that failure. */
    @Test
    @Tag("linux")
    void theLinesInOurMessagesRunOnTheRealTools() throws Exception {
        String raw =
                "media-ctl -R \"'mali-c55 resizer fr'[0/0->1/0[0],2/0->1/0[1]]\" -V \"'mali-c55 resizer fr':2[fmt:RGB202020_1X60/1920x1080]\"";
        List<String> mistakes = List.of(
                "media-ctl -l \"'lte-csi2-rx':1->'mali-c55 isp':0[0]\"",
                "media-ctl -l \"'mali-c55 tpg':0->'mali-c55 isp':0[1]\"",
                "media-ctl -V \"'mali-c55 isp':0[fmt:SBGGR20_1X20/800x600]\"",
                "media-ctl -V \"'mali-c55 resizer fr':0[compose:(0,0)/320x240]\"",
                "media-ctl -V \"'mali-c55 resizer fr':2[fmt:SBGGR20_1X20/800x600]\"",
                "yavta -f UYVY -s 1920x1080 /dev/video0",
                "yavta -f RGB565 -s 800x600 /dev/video0",
                "v4l2-ctl -d0 -v width=800,pixelformat=AR30",
                "media-ctl -V \"'mali-c55 resizer fr':1[fmt:YUV10_1X30/1920x1080]\"; yavta -f Y8 -s 800x600 /dev/video0",
                raw,
                "set --strict");
        StringBuilder script = new StringBuilder("set -ex\n");
        Set<String> cures = new HashSet<>();
        for (String mistake : mistakes) {
            Path file = Files.writeString(
                    folder.resolve("s.sh"), ToolLinesTest.RESET + mistake + "\nyavta -c1 /dev/video0");
            Matcher cure = Pattern.compile("(?:fix: |as in )((?:media-ctl|yavta|v4l2-ctl) .*)")
                    .matcher(Cli.run(
                                    "run --timing-only --no-report --driver linux-7.3"
                                            + (mistake.contains("--strict") ? " --strict" : ""),
                                    file,
                                    "--out",
                                    folder.resolve("port"))
                            .err());
            assertThat(cure.find()).as(mistake).isTrue();
            cures.add(cure.group(1));
            script.append(ToolLinesTest.RESET)
                    .append(mistake)
                    .append(" || true\n")
                    .append("said=$(")
                    .append(cure.group(1))
                    .append(" 2>&1)\n[[ ! $said =~ [Ii]nvalid|[Uu]nable ]]\n");
        }
        assertThat(cures).hasSize(mistakes.size());
        Booted.run(folder, "--timing-only --no-report", script.toString()).ends(0);
    }

    @ParameterizedTest
    @Tag("linux")
    @ValueSource(strings = {"both-pipes.sh", "digital-zoom.sh"})
    void anExampleScenarioRunsAsItStandsOnTheRealTools(String name) throws Exception {
        Booted booted = Booted.run(
                        folder, "--timing-only --no-report", "bash -e " + Checkout.ROOT.resolve("examples/" + name))
                .ends(0);

        assertThat(booted.out()).containsPattern("Captured (3|12) frames").doesNotContain("Unable");
    }

    @Test
    @Tag("linux")
    void theManualsLineForASensorControlRunsOnTheRealTool() throws Exception {
        Matcher line = Pattern.compile("`(v4l2-ctl [^`]*)`")
                .matcher(Files.readString(Checkout.ROOT.resolve("docs/camera.md")));
        assertThat(line.find()).isTrue();
        assertThat(Booted.run(folder, "--no-report", line.group(1) + " -C exposure")
                        .ends(0)
                        .out())
                .contains("exposure: 600");
    }

    /** The bits are the uAPI's. The full profile has all eleven but sinter_lite, which is bit 4. */
    @ParameterizedTest
    @Tag("linux")
    @CsvSource({
        "wdr, 1",
        "compression, 2",
        "temper, 3",
        "sinter_lite, 4",
        "sinter, 5",
        "iridix_ltm, 6",
        "iridix_gtm, 7",
        "cnr, 8",
        "frscaler, 9",
        "ds1_pipe, 10"
    })
    void theDriversCapabilitiesFollowTheProfile(String block, int bit) throws Exception {
        Files.writeString(folder.resolve("soc.yaml"), "fitted: {" + block + ": " + (bit == 4) + "}");
        assertThat(Booted.run(folder, "--no-report --soc soc.yaml", "v4l2-ctl -d \"$(media-ctl -e 'mali-c55 isp')\" -l")
                        .ends(0)
                        .out())
                .contains("value=" + (0x7ef ^ (1 << bit)));
    }
}
