package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.fixtures.RunFiles;
import c55.testbench.check.Severity;
import c55.testbench.traces.TraceCheck;
import c55.vectors.set.VectorSet;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
    @TempDir
    Path folder;

    private Path generate(String name, Object... options) {
        Cli.ok(Stream.concat(Stream.of("vectors generate --out", folder.resolve(name)), Stream.of(options))
                .toArray());
        return folder.resolve(name);
    }

    private static JsonNode json(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    private static void flip(Path file, int at, int bits) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[at] = (byte) (bytes[at] ^ bits);
        Files.write(file, bytes);
    }

    @Test
    void defaultGenerationClosesItsCoverageWithSequencesThatBreakNoRule() throws IOException {
        Path set = generate("set", "--compact");
        JsonNode coverage = json(set.resolve("coverage.json"));
        assertThat(coverage.get("holes")).isEmpty();
        // Six plane modes, with six and seven skips, on three taps and on the post-Iridix engine.
        assertThat(coverage.get("groups").toString())
                .contains("\"plane mode x skip x tap\",\"hit\":" + 6 * (6 + 7) * (3 + 1));
        for (Path vector : VectorSet.vectorsIn(set, VectorSet.Shard.ALL)) {
            if (!json(vector.resolve("vector.json")).at("/stimulus/knobs").has("alarm")) {
                assertThat(TraceCheck.of(vector.resolve("sequence.trace")).findings())
                        .as("%s", vector)
                        .filteredOn(finding -> finding.rule().severity() == Severity.ERROR)
                        .allMatch(finding -> finding.rule().name().equals("size-range"));
            }
        }
        assertThat(json(generate("few", "--count 2 --compact").resolve("coverage.json"))
                        .get("holes"))
                .isNotEmpty();
    }

    @Test
    void compareNamesTheFirstDifferenceUnderTheMask() throws IOException {
        Path vector = generate("set", "--count 1 --stages --compact").resolve("v00000");
        Path results = generate("theirs", "--count 1 --stages").resolve("v00000");
        flip(results.resolve("fr_y-0.bin"), 3, 0xff);
        flip(results.resolve("stats-0.bin"), 5952 + 1, 0xf0);
        Cli.ok("vectors compare", vector, results);
        flip(results.resolve("stats-0.bin"), 5952 + 8 * 3 + 4, 1);
        assertThat(Cli.run("vectors compare", vector, results).out()).contains("stats-0: awb_ratios[3].num_pixels is");
        flip(results.resolve("fr_y-0.bin"), 4 * (640 * 9 + 7) + 1, 1);
        assertThat(Cli.run("vectors compare", vector, results, "--picture", folder.resolve("d.png"))
                        .out())
                .contains("fr_y-0: pixel (7, 9) byte 1");
        assertThat(List.of(
                        RunFiles.rgb(folder.resolve("d.png"), 7, 9),
                        RunFiles.rgb(folder.resolve("d.png"), 8, 9) & 0x800000))
                .containsExactly(0xff0000, 0);
        flip(results.resolve("stage-sinter-0.bin"), 4 * 641, 1);
        assertThat(Cli.run("vectors compare", vector, results).out()).contains("stage-sinter-0: pixel (1, 1)");
        assertThat(Cli.run("vectors compare", vector, folder).status()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--source sensor --ds RGB565", "--source memory", "--source tpg --inject frame-size@1"})
    void aSavedRunExpectsWhatTheRunGot(String options) throws IOException {
        Path vector = folder.resolve("vector");
        Cli.run(
                "run --size 640x480 --frames 3 --fr YUYV --no-preview --out",
                folder.resolve("out"),
                "--vector",
                vector,
                options);
        for (int frame = 0; frame < 3; frame++) {
            assertThat(vector.resolve("fr_y-" + frame + ".bin"))
                    .hasSameBinaryContentAs(folder.resolve("out/fr-00000" + frame + ".bin"));
            assertThat(vector.resolve("stats-" + frame + ".bin"))
                    .hasSameBinaryContentAs(folder.resolve("out/stats-00000" + frame + ".bin"));
        }
        Cli.ok("vectors replay", vector);
    }

    @Test
    @Tag("tools")
    void theExampleRtlPassesUntilOneBitOfItChanges() throws Exception {
        Path rtl = Checkout.ROOT.resolve("examples/rtl");
        String c55 = "C55=" + String.join(" ", Cli.process());
        assertThat(Programs.run(folder, "env", c55, rtl.resolve("run.sh"))
                        .lines()
                        .filter(line -> line.endsWith(": pass")))
                .hasSizeGreaterThan(100);
        Files.writeString(
                folder.resolve("changed.sv"),
                Files.readString(rtl.resolve("histogram.sv")).replace("code == 5 ? 8 : 9", "code == 5 ? 8 : 8"));
        assertThat(Programs.run(folder, "env", c55, "sh", "-c", "! \"$0\" changed.sv", rtl.resolve("run.sh")))
                .contains("differ");
    }

    @Test
    void shardsAreResumedAndDamageFailsAReplay() throws IOException {
        Path set = generate("set", "--block histogram --count 4 --form hex --shard 2/2");
        assertThat(Cli.ok("vectors replay --shard 2/2", set).out()).isEqualTo("2 of 2 vectors match\n");
        assertThat(Cli.ok("vectors generate --block histogram --count 4 --form hex --out", set)
                        .out())
                .contains("2 of 4 vectors written", "2 kept");
        flip(set.resolve("v00000/stats-0.bin"), 9, 1);
        Cli.run("vectors replay", set).isRefused("v00000/stats-0.bin: is damaged");
        Cli.run("vectors shrink", set.resolve("v00001"), "--out", folder.resolve("no"), "-- true")
                .isRefused("nothing to shrink");
    }

    @Test
    void aReleasedVectorThatACorrectionChangesNamesIt() {
        assertThat(Cli.ok("vectors replay", Checkout.ROOT.resolve("testbench/cli/src/test/released/ab9a60b/temper"))
                        .out())
                .contains("predates the correction temper-reference-bits")
                .endsWith("vectors match\n");
    }
}
