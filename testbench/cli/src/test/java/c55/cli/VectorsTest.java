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
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    @Tag("tools")
    void defaultGenerationClosesItsCoverageAndItsWholeChipsBreakNoRule() throws IOException {
        Path set = generate("set", "--compact");
        JsonNode coverage = json(set.resolve("coverage.json"));
        assertThat(coverage.get("holes")).isEmpty();

        for (Path vector : VectorSet.vectorsIn(set, VectorSet.Shard.ALL)) {
            if (json(vector.resolve("vector.json"))
                    .at("/stimulus/block")
                    .asText()
                    .equals("chip")) {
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
    @ValueSource(
            strings = {
                "--source sensor --ds RGB565",
                "--source memory",
                "--scene examples/scenes/two-exposures.yaml",
                "--source tpg --inject frame-size@1"
            })
    void aSavedRunExpectsWhatTheRunGot(String options) throws IOException {
        Path vector = folder.resolve("vector");
        Cli.run(
                "run --size 640x480 --frames 3 --fr YUYV --no-preview --out",
                folder.resolve("out"),
                "--vector",
                vector,
                options.replace("examples", Checkout.ROOT + "/examples"));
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
                .hasSizeGreaterThan(30);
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

    @Test
    void compareDoesNotPassWhatItDidNotCompare() throws IOException {
        Path vector = generate("set", "--block ccm --count 1 --form hex").resolve("v00000");
        Path results = Files.createDirectory(folder.resolve("results"));
        Files.copy(vector.resolve("stage-input-0.hex"), results.resolve("stage-input-0.hex"));
        assertThat(Cli.run("vectors compare", vector, results).out())
                .contains("no result for stage-ccm-0", "0 of 1 vectors match");

        Files.copy(vector.resolve("stage-ccm-0.hex"), results.resolve("stage_ccm-0.hex"));
        assertThat(Cli.run("vectors compare", vector, results).out())
                .contains("stage_ccm-0.hex is not recognised", "0 of 1 vectors match");

        Files.move(results.resolve("stage_ccm-0.hex"), results.resolve("stage-ccm-0.hex"));
        Cli.ok("vectors compare", vector, results);
    }

    @Test
    void aSetMayTakeTheUsersOwnFrames() throws IOException {
        Files.writeString(folder.resolve("own.ppm"), "P6 8 8 255\n" + "A0 ".repeat(64));
        Path set = generate(
                "set",
                "--block ccm --count 2 --constraints",
                Files.writeString(folder.resolve("c.yaml"), "input_files: [own.ppm]\n"));

        IntBuffer in = ByteBuffer.wrap(Files.readAllBytes(set.resolve("v00001/in-ccm-0.bin")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        assertThat(List.of(in.limit(), in.get(0) >> 4, in.get(1) >> 4, in.get(2) >> 4))
                .containsExactly(192, 0x41, 0x30, 0x20);
        Files.delete(folder.resolve("own.ppm"));
        Cli.ok("vectors replay", set);
    }

    @ParameterizedTest
    @Tag("tools")
    @CsvSource(
            delimiter = '|',
            value = {
                "ccm | ccm.sv | enable && !bypass | !bypass",
                "ccm | ccm.sv | wire signed [26:0] sum | wire signed [25:0] sum",
                "gamma | blocks.py | word & 0xFFF | word",
                "scaler | blocks.py | base + 3 - t | base - 3 + t",
                "awb | blocks.py | u * q + v * p < | u * q + v * p <="
            })
    void aSecondImplementationMatchesAClosedSetUntilItHasAMistake(
            String block, String source, String right, String wrong) throws Exception {
        Path blocks = Checkout.ROOT.resolve("examples/blocks");
        String c55 = "C55=" + String.join(" ", Cli.process());
        assertThat(Programs.run(folder, "env", c55, blocks.resolve("run.sh"), block))
                .contains("coverage 100%", "vectors match");

        Files.writeString(
                folder.resolve(source), Files.readString(blocks.resolve(source)).replace(right, wrong));
        assertThat(Programs.run(
                        folder, "env", c55, "sh", "-c", "! \"$0\" \"$@\"", blocks.resolve("run.sh"), block, source))
                .containsPattern("v000\\d\\d: sta");
    }
}
