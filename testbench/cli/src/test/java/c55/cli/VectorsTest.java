package c55.cli;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import c55.testbench.check.Severity;
import c55.testbench.traces.TraceCheck;
import c55.vectors.generate.Shrinker;
import c55.vectors.set.StoredVector;
import c55.vectors.set.VectorSet;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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

    private static Map<String, Integer> contents(Path root) throws IOException {
        Map<String, Integer> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                hashes.put(root.relativize(file).toString(), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return hashes;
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
    void regressionLockThePublishedSetsReplay() {
        for (String threads : List.of("1", "2")) {
            assertThat(Cli.ok("vectors replay --threads", threads, Cli.ROOT.resolve("vectors/published"))
                            .out())
                    .isEqualTo("74 of 74 vectors match\n");
        }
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
    void shardsThreadsAndInterruptionsLeaveTheSameBytes() throws IOException {
        String options = "--seed 7 --count 6 --form hex";
        Map<String, Integer> whole = contents(generate("whole", options, "--threads 1"));
        generate("parts", options, "--shard 2/2");
        Cli.run("vectors replay", folder.resolve("parts")).isRefused("v00000");
        Cli.ok("vectors replay --shard 2/2", folder.resolve("parts"));
        assertThat(Cli.ok("vectors generate --out", folder.resolve("parts"), options)
                        .out())
                .contains("3 of 6 vectors written", "3 kept");
        assertThat(contents(folder.resolve("parts"))).isEqualTo(whole);
        Cli.run("vectors generate --seed 8 --out", folder.resolve("parts")).isRefused("another set");
        assertThat(contents(generate("other", "--seed 8 --count 6 --form hex"))).isNotEqualTo(whole);
    }

    @Test
    void statedOnlyVectorsRestOnNothingOfOurs() throws IOException {
        Path set = generate("set", "--stated-only --count 8");
        for (Path vector : VectorSet.vectorsIn(set, VectorSet.Shard.ALL)) {
            assertThat(json(vector.resolve("vector.json")).findValuesAsText("basis"))
                    .hasSizeGreaterThan(2)
                    .containsOnly("stated");
        }
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(set.resolve("v00000/input-0.bin")))
                .order(LITTLE_ENDIAN);
        ByteBuffer out = ByteBuffer.wrap(Files.readAllBytes(set.resolve("v00000/fr_y-0.bin")))
                .order(LITTLE_ENDIAN);
        assertThat(IntStream.range(0, 640 * 480)).allMatch(i -> out.getChar(2 * i) == in.getInt(4 * i) >> 4);
        assertThat(json(generate("chip", "--count 1").resolve("v00000/vector.json"))
                        .findValues("chosen")
                        .toString())
                .contains("demosaic");
        Cli.run("vectors generate --stated-only --block sinter --out", folder.resolve("no"))
                .isRefused("is chosen");
    }

    @Test
    void constraintsPinKnobs() throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.yaml"),
                "width: 32\nheight: 16\ninput: white\ndigital_gain.offset: 0\ndigital_gain.gain: {min: 64, max: 128}\n");
        for (Path vector : VectorSet.vectorsIn(
                generate("set", "--block digital-gain --count 6 --constraints", file), VectorSet.Shard.ALL)) {
            int gain = json(vector.resolve("vector.json"))
                    .at("/stimulus/knobs/digital_gain.gain")
                    .asInt();
            IntBuffer out = ByteBuffer.wrap(Files.readAllBytes(vector.resolve("stage-digital_gain-0.bin")))
                    .order(LITTLE_ENDIAN)
                    .asIntBuffer();
            assertThat(gain).isBetween(64, 128);
            assertThat(out.limit()).isEqualTo(32 * 16);
            assertThat((double) out.get(77)).isCloseTo(0xfffff * gain / 256.0, within(1.0));
        }
        Cli.run("vectors generate --block ccm --out", folder.resolve("a"), "--constraints", file)
                .isRefused("c.yaml:4", "no part");
        Cli.run("vectors generate --out", folder.resolve("a"), "--constraints", Files.writeString(file, "widht: 3"))
                .isRefused("did you mean 'width'");
        assertThat(folder.resolve("a")).doesNotExist();
    }

    @Test
    void damageIsReportedByName() throws IOException {
        Path set = generate("set", "--block histogram --count 4");
        flip(set.resolve("v00000/stats-0.bin"), 9, 1);
        Files.write(set.resolve("v00001/input-0.bin"), new byte[5]);
        Path newer = set.resolve("v00002/vector.json");
        Files.writeString(newer, Files.readString(newer).replaceFirst("\"version\": 1", "\"version\": 2"));
        flip(set.resolve("v00003/vector.json"), 100, 1);
        Cli.run("vectors replay", set)
                .isRefused(
                        "v00000/stats-0.bin: is damaged",
                        "v00001/input-0.bin: is damaged",
                        "v00002/vector.json: is version 2",
                        "v00003/vector.json: is damaged");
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
        assertThat(List.of(Cli.rgb(folder.resolve("d.png"), 7, 9), Cli.rgb(folder.resolve("d.png"), 8, 9) & 0x800000))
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
    void shrinkingKeepsOnlyWhatFails() throws IOException {
        Path set = generate("set", "--block histogram --count 12");
        Predicate<Path> fails = vector ->
                StoredVector.open(vector).manifest().stimulus().knobs().containsKey("metering_ihist.skip_y");
        Path failing = VectorSet.vectorsIn(set, VectorSet.Shard.ALL).stream()
                .filter(fails)
                .findFirst()
                .orElseThrow();
        assertThat(Shrinker.shrink(StoredVector.open(failing), folder.resolve("small"), fails)
                        .knobs())
                .containsOnlyKeys("metering_ihist.skip_y", "width", "height")
                .containsEntry("width", 16);
        Cli.ok("vectors replay", folder.resolve("small"));
        Cli.run("vectors shrink", failing, "--out", folder.resolve("no"), "-- true")
                .isRefused("nothing to shrink");
    }

    @Test
    @Tag("tools")
    void theExampleRtlPassesUntilOneBitOfItChanges() throws Exception {
        Path rtl = Cli.ROOT.resolve("examples/rtl");
        String c55 = "C55=" + String.join(" ", Cli.process());
        assertThat(Cli.tool(folder, "env", c55, rtl.resolve("run.sh")).lines().filter(line -> line.endsWith(": pass")))
                .hasSizeGreaterThan(100);
        Files.writeString(
                folder.resolve("changed.sv"),
                Files.readString(rtl.resolve("histogram.sv")).replace("code == 5 ? 8 : 9", "code == 5 ? 8 : 8"));
        assertThat(Cli.tool(folder, "env", c55, "sh", "-c", "! \"$0\" changed.sv", rtl.resolve("run.sh")))
                .contains("differ");
    }

    @Test
    @Tag("tools")
    void theCTableCompilesAndHoldsTheBytes() throws Exception {
        Path vector = generate("set", "--block af --count 1 --form c").resolve("v00000");
        Files.writeString(
                folder.resolve("dump.c"),
                "#include <stdio.h>\n#include \"vector.h\"\nint main(void) { return !fwrite(c55_stats_0, sizeof c55_stats_0, 1, fopen(\"stats\", \"wb\")) || c55_sequence[0] != 6; }\n");
        Cli.tool(folder, "gcc", "-Wall", "-Werror", "-I", vector, "dump.c");
        Cli.tool(folder, folder.resolve("a.out"));
        assertThat(folder.resolve("stats")).hasSameBinaryContentAs(vector.resolve("stats-0.bin"));
    }
}
