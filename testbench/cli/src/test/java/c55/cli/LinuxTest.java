package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stock driver under its usual tools. The first test to run builds a kernel. */
@Tag("linux")
class LinuxTest {
    private static final int HISTOGRAM_BYTES = 4096;

    @TempDir
    Path folder;

    @Test
    void theRealDriversGraphIsPrintedAndNothingElse() throws Exception {
        Booted booted = Booted.run(folder, "", "media-ctl -p").ends(0);
        assertThat(booted.out())
                .startsWith("Media controller API")
                .contains("mali-c55 resizer ds", "imx415 1-001a", "SRGGB20_1X20", "routes:")
                .doesNotContain("errors");
        assertThat(folder.resolve("out/dmesg.txt")).content().contains("Detected Mali-C55 ISP");
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    }

    @Test
    void theCommandHasItsOwnStreamsAndStatus() throws Exception {
        Booted booted = Booted.run(folder, "", "printf 'a\\r\\n\\0\\377'; echo oops >&2; cat; exit 7")
                .ends(7);
        assertThat(booted.out()).isEqualTo("a\r\n\0\u00ff");
        assertThat(booted.err()).contains("oops\n");
    }

    @Test
    void theGuestHasNoNetworkAndWritesOnlyWhereItMay() throws Exception {
        Path beside = Files.createDirectory(folder.resolve("beside"));
        Booted booted =
                Booted.run(folder.resolve("here"), "--out ../results", """
                touch here.txt ../results/kept.txt
                ln -s ../beside link; touch ../beside/a link/b
                mount -o remount,rw /; touch ../beside/c
                ls /sys/class/net; test -e /proc/net/tcp && echo tcp; true""").ends(0);
        assertThat(folder.resolve("here/here.txt")).exists();
        assertThat(folder.resolve("results/kept.txt")).exists();
        assertThat(beside).isEmptyDirectory();
        assertThat(booted.out()).isEqualTo("lo\n");
    }

    @ParameterizedTest
    @CsvSource({
        "sensor, 1920x1080, NV12M, RGB565",
        "sensor, 3840x2160, RGB565, NV12M",
        "sensor, 1920x1080, SRGGB16, YUYV",
        "sensor, 3840x2160, SRGGB16, XBGR32",
        "tpg, 1920x1080, RGB565, RGB565",
        "memory, 1920x1080, NV12M, RGB565"
    })
    void capturesHaveTheBytesOfARun(String source, String size, String fr, String ds) throws Exception {
        Path params = folder.resolve("params.bin");
        Path raw = folder.resolve("raw/fr-000000.bin");
        Cli.ok("params build", Booted.EXAMPLES.resolve("metered.yaml"), "-o", params);
        Cli.ok("run --no-auto --no-preview --no-report --fr SRGGB16 --size", size, "--out", folder.resolve("raw"));
        Booted booted = Booted.run(
                        folder,
                        "--source " + source,
                        "SOURCE=%s SIZE=%s FR=%s DS=%s PARAMS=%s INPUT=%s capture.sh"
                                .formatted(source, size, fr, ds, params, raw))
                .ends(0);
        assertThat(booted.rules())
                .isSubsetOf(
                        "stats-before-frame",
                        "stats-stale",
                        "generator-without-pattern",
                        "reset-order",
                        "buffer-sequence",
                        "sequence-order");

        Path ours = folder.resolve("ours");
        Cli.ok(
                "run --no-preview --no-report --frames 4 --quirk tpg-late-enable --source",
                source,
                "--size",
                size,
                "--fr",
                fr,
                "--ds",
                ds + ":640x480",
                "--params",
                params,
                "--coefficients",
                folder.resolve("out/trace.txt"),
                source.equals("memory") ? "--input-format SRGGB16 --input " + raw : "",
                "--out",
                ours);
        for (int frame = 0; frame < 4; frame++) {
            for (String pipe : List.of("fr", "ds")) {
                String name = "%s-%06d.bin".formatted(pipe, frame);
                assertThat(Files.mismatch(folder.resolve(name), ours.resolve(name)))
                        .as(name)
                        .isEqualTo(-1);
            }
        }
        // Linux's buffer n has the histogram of frame n - 1, and the zones of frame n - 2.
        byte[] expected = Files.readAllBytes(ours.resolve("stats-000001.bin"));
        System.arraycopy(Files.readAllBytes(ours.resolve("stats-000002.bin")), 0, expected, 0, HISTOGRAM_BYTES);
        assertThat(folder.resolve("stats-000003.bin")).hasBinaryContent(expected);
    }

    /** The guide crops and then scales the test pattern. One script serves as a scenario too. */
    @Test
    void theSameLinesCropAndScaleAlikeInAScenario() throws Exception {
        String script = """
      media-ctl -l "'lte-csi2-rx':1->'mali-c55 isp':0[0],'mali-c55 tpg':0->'mali-c55 isp':0[1]"
      media-ctl -l "'mali-c55 resizer ds':1->'mali-c55 ds':0[0],'mali-c55 isp':3->'mali-c55 3a stats':0[0],'mali-c55 3a params':0->'mali-c55 isp':4[0]"
      media-ctl -V "'mali-c55 resizer fr':0[fmt:RGB121212_1X36/1920x1080 crop:(480,270)/640x480 compose:(0,0)/640x480]"
      yavta -f RGB565 -s 640x480 -c3 --skip 1 -Fcropped.raw /dev/video0
      media-ctl -V "'mali-c55 resizer fr':0[fmt:RGB121212_1X36/1920x1080 crop:(0,0)/1920x1080 compose:(0,0)/640x480]"
      yavta -f RGB565 -s 640x480 -c3 --skip 1 -Fscaled.raw /dev/video0
      """;
        Booted.run(folder, "", "set -e\n" + script).ends(0);
        Cli.ok(
                "run --no-preview --no-report",
                Files.writeString(folder.resolve("s.sh"), script),
                "--coefficients",
                folder.resolve("out/trace.txt"),
                "--out",
                folder.resolve("ours"));
        for (String name : List.of("cropped.raw", "scaled.raw")) {
            assertThat(folder.resolve(name))
                    .hasSize(2 * 640 * 480 * 2)
                    .hasSameBinaryContentAs(folder.resolve("ours").resolve(name));
        }
    }

    @Test
    void twoRunsGiveOneTraceInWhichEveryAccessHasItsSourceLine() throws Exception {
        Booted first = Booted.run(folder, "", "capture.sh").ends(0);
        Path trace = Files.copy(folder.resolve("out/trace.txt"), folder.resolve("first.txt"));
        Booted.run(folder, "", "capture.sh").ends(0);
        assertThat(folder.resolve("out/trace.txt")).hasSameTextualContentAs(trace);

        assertThat(Files.readAllLines(trace))
                .filteredOn(line -> line.matches("(R|W|READ|COPY|\\+) .*"))
                .hasSizeGreaterThan(1000)
                .allMatch(line ->
                        line.matches(".* # .*mali_c55_\\w+ at drivers/media/platform/arm/mali-c55/[\\w-]+\\.c:\\d+"))
                .noneMatch(line -> line.matches(".*mali_c55(_ctx|_cap_dev)?_(write|read|update_bits) at.*"))
                .anyMatch(
                        line -> line.matches(
                                "\\+ 0x1c0ec .*base_mode by mali_c55_cap_dev_format_configure.*frame_write_on by mali_c55_set_next_buffer.*"));
        assertThat(Cli.ok("explain --pixel 10,10", folder.resolve("out")).out())
                .containsPattern(
                        "base_mode = .*trace.txt:\\d+ \\(in mali_c55_cap_dev_format_configure at \\S+\\.c:\\d+\\)");
        assertThat(Cli.ok("check", trace).out())
                .contains(first.findings().stream()
                        .filter(finding -> !finding.matches("(buffer-sequence|sequence-order).*"))
                        .toArray(String[]::new));
    }

    /** The manual explains each of these failures. */
    @ParameterizedTest
    @CsvSource({"sensor, 'v4l-subdev1=4 video3=6 video2=6', 15", "memory, 'v4l-subdev1=4 video4=6', 12"})
    void complianceFailsOnlyWhereTheDriverIsAtFault(String source, String failures, int runs) throws Exception {
        Booted booted =
                Booted.run(folder, "--source " + source, "compliance.sh; true").ends(0);
        List<MatchResult> totals = Pattern.compile(
                        "(?m)^Total for \\S+ device /dev/(\\S+): \\d+, Succeeded: \\d+, Failed: (\\d+)")
                .matcher(booted.out())
                .results()
                .toList();
        assertThat(totals).hasSize(runs);
        assertThat(totals.stream()
                        .filter(total -> !total.group(2).equals("0"))
                        .map(total -> total.group(1) + "=" + total.group(2)))
                .containsExactly(failures.split(" "));
    }

    @Test
    void twoNodesThatStartAtOnceLeaveTheIspRunning() throws Exception {
        Booted booted = Booted.run(folder, "--timing-only", "race.sh").ends(1);
        assertThat(booted.out()).contains("Operation already in progress");
        assertThat(booted.rules()).contains("power-off-running");
    }

    @Test
    void aHungGuestIsStoppedAndItsFilesAreKept() throws Exception {
        Booted booted = Booted.run(folder, "--timeout 3", "while :; do :; done").ends(124);
        assertThat(booted.json().get("failure").asText()).contains("--timeout");
        assertThat(folder.resolve("out/trace.txt")).content().contains("POWER on");
    }

    @ParameterizedTest
    @CsvSource({"TERM, c55, 143", "KILL, c55, 137", "SEGV, kernel, 1"})
    void noProcessOutlivesASession(String signal, String whom, int status) throws Exception {
        Process c55 = Booted.start(
                folder, "--timing-only --timeout 30", "capture.sh; touch started; while sleep 1; do :; done");
        while (!Files.exists(folder.resolve("started")) && c55.isAlive()) {
            Thread.sleep(20);
        }
        List<ProcessHandle> children = c55.descendants().toList();
        ProcessHandle kernel = c55.children()
                .filter(child -> child.info().command().orElse("").endsWith("/out/linux"))
                .findFirst()
                .orElseThrow();
        Programs.run(folder, "bash", "-c", "kill -" + signal + " " + (whom.equals("c55") ? c55.pid() : kernel.pid()));
        Booted.of(c55, folder).ends(status);
        for (ProcessHandle child : children) {
            Path state = Path.of("/proc/" + child.pid() + "/exe");
            for (int i = 0; i < 100 && Files.exists(state); i++) {
                Thread.sleep(50);
            }
            assertThat(Files.exists(state))
                    .as("a live process, and not a zombie")
                    .isFalse();
        }
        if (!signal.equals("KILL")) {
            assertThat(folder.resolve("out/trace.txt")).content().contains("FRAME pong");
            assertThat(folder.resolve("out/dmesg.txt"))
                    .content()
                    .contains(whom.equals("kernel") ? "Kernel panic" : "Linux version");
        }
    }

    @Test
    void aDebuggerStopsInTheDriver() throws Exception {
        Process c55 = Booted.start(folder, "--gdb --timeout 120", "true");
        Matcher command = Pattern.compile("(gdb -x .*)\n").matcher("");
        while (!command.reset(Files.readString(folder.resolve("stderr"))).find() && c55.isAlive()) {
            Thread.sleep(20);
        }
        assertThat(Programs.run(
                        folder,
                        "bash",
                        "-c",
                        command.group(1) + " -batch -ex 'break mali_c55_probe' -ex continue -ex detach"))
                .containsPattern("Breakpoint 1, .*mali_c55_probe .*mali-c55-core.c");
        Booted.of(c55, folder).ends(0);
    }
}
