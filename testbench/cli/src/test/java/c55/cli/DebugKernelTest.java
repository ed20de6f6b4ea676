package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.model.soc.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hard use of the stock driver, under KASAN, lockdep and DMA debugging. */
@Tag("linux-slow")
class DebugKernelTest {
    private static final String FR_ALONE = """
            media-ctl -l "'mali-c55 resizer ds':1->'mali-c55 ds':0[0],'mali-c55 isp':3->'mali-c55 3a stats':0[0],'mali-c55 3a params':0->'mali-c55 isp':4[0]"
            """;

    @TempDir
    Path folder;

    private Booted finishes(String options, String script) throws Exception {
        Booted booted = Booted.run(folder, "--debug-kernel " + options, script);
        assertThat(booted.json().get("failure").isNull()).as("%s", booted.err()).isTrue();
        assertThat(folder.resolve("out/dmesg.txt"))
                .content()
                .contains(
                        "KernelAddressSanitizer initialized",
                        "Lock dependency validator",
                        "DMA-API: debugging enabled");
        return booted;
    }

    private long count(String start) throws IOException {
        try (Stream<String> lines = Files.lines(folder.resolve("out/trace.txt"))) {
            return lines.filter(line -> line.startsWith(start)).count();
        }
    }

    @Test
    void theDriverIsUnboundAndBoundAgain() throws Exception {
        finishes("", """
                set -e; driver=/sys/bus/platform/drivers/mali-c55
                capture.sh; sleep 3; echo f0000000.isp > $driver/unbind; test ! -e /dev/media0
                echo f0000000.isp > $driver/bind; sleep 3; rm fr-*; capture.sh""").ends(0);
        assertThat(folder.resolve("fr-000003.bin")).isNotEmptyFile();
    }

    @Test
    void theChipIsSuspendedBetweenStreams() throws Exception {
        finishes(
                        "",
                        "set -e; capture.sh; cp fr-000003.bin first; sleep 3; rm fr-*; capture.sh; cmp first fr-000003.bin")
                .ends(0);
        assertThat(count("POWER off")).isEqualTo(3);
    }

    @Test
    void aCaptureProcessIsKilled() throws Exception {
        finishes("", FR_ALONE + "yavta -c /dev/video0 & sleep 0.11; kill -9 $!; wait; yavta -c2 /dev/video0")
                .ends(0);
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void aFaultStrikes(Fault fault) throws Exception {
        Booted booted = finishes("--inject " + fault + "@2", FR_ALONE + "timeout 5 yavta -c6 /dev/video0; true");
        assertThat(booted.json().get("kernel_warnings")).isEmpty();
        assertThat(booted.json().get("alarms").size() + booted.findings().size())
                .isPositive();
        if (fault == Fault.SLOW_HANDLER) {
            assertThat(booted.findings())
                    .anyMatch(finding -> finding.matches("buffer-returned.*mali_c55_set_plane_done.*"));
        }
    }

    @Test
    void aThousandStreamsStartAndStop() throws Exception {
        finishes(
                        "--timing-only --no-report",
                        FR_ALONE + "for i in $(seq 1000); do yavta -n2 -c1 /dev/video0 >/dev/null || exit; done")
                .ends(0);
        assertThat(count("SENSOR on")).isEqualTo(1000);
    }
}
