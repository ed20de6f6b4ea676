package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class ExportsTest {
    @TempDir
    Path folder;

    @Test
    void aCProgramAgreesOnStatisticsAndParams() throws Exception {
        Cli.ok("run --size 640x480 --frames 1 --undefined-bits 3 --set top.ihist_disable=0 --out", folder);
        Programs.run(
                folder,
                "gcc",
                "-Wall",
                "-Werror",
                Checkout.ROOT.resolve("testbench/cli/src/test/resources/uapi_user.c"));
        JsonNode stats =
                Cli.ok("stats --json", folder.resolve("stats-000000.bin")).json();
        assertThat(Programs.run(folder, folder.resolve("a.out"), "stats-000000.bin", "c.bin")
                        .lines())
                .hasSize(2 * 1024 + 9 * 225)
                .allSatisfy(line -> {
                    String[] words = line.split(" ", -1);
                    assertThat(stats.at("/" + words[0].replace("]", "").replaceAll("[.\\[]", "/"))
                                    .asText())
                            .as(line)
                            .isEqualTo(words[1]);
                });
        Cli.ok(
                "params build",
                Files.writeString(
                        folder.resolve("c.yaml"),
                        Cli.ok("params show", folder.resolve("c.bin")).out()),
                "-o",
                folder.resolve("back.bin"));
        assertThat(folder.resolve("back.bin")).hasSameBinaryContentAs(folder.resolve("c.bin"));
        Cli.ok("run --size 640x480 --params", folder.resolve("c.bin"), "--out", folder);
        assertThat(Cli.ok("decode", folder.resolve("trace.txt")).out())
                .contains("digital_gain.gain = 0x180", "white_balance.gain_11 = 0x140");
    }
}
