package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.RunFiles;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the files that each release wrote or read. What it printed for them is stored beside them, and must not change. */
class ReleasedFilesTest {
    @TempDir
    Path folder;

    static Stream<Path> releases() throws IOException {
        Path all = Checkout.ROOT.resolve("testbench/cli/src/test/released");
        return RunFiles.files(all).stream().map(all::resolve);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aRunsFolderIsRecognisedAndReplaced(Path release) throws IOException {
        for (String name : RunFiles.files(release.resolve("run"))) {
            Files.copy(release.resolve("run/" + name), folder.resolve(name));
        }
        assertThat(Cli.ok("stats --json", folder.resolve("stats-000000.bin"))
                        .json()
                        .at("/awb_ratios"))
                .hasSize(225);
        Cli.ok("run --timing-only --no-report --out", folder);
        assertThat(RunFiles.files(folder)).containsExactly("run.json", "trace.txt");
    }

    @ParameterizedTest
    @MethodSource("releases")
    void todaysManifestHasEveryMemberWithTheSameValue(Path release) throws IOException {
        Cli.ok(
                "run --size 640x480 --fr GREY --frames 1 --no-preview --no-report --params",
                release.resolve("params.bin"),
                "--soc",
                release.resolve("profile.yaml"),
                "--out",
                folder);
        covers(RunFiles.manifest(folder), RunFiles.manifest(release.resolve("run")), "");
        assertThat(folder.resolve("stats-000000.bin")).hasSameBinaryContentAs(release.resolve("run/stats-000000.bin"));
    }

    private static void covers(JsonNode today, JsonNode released, String at) {
        if (released.isObject()) {
            released.properties()
                    .forEach(member ->
                            covers(today.path(member.getKey()), member.getValue(), at + "/" + member.getKey()));
        } else if (released.isArray()) {
            assertThat(today).as(at).hasSameSizeAs(released);
            IntStream.range(0, released.size()).forEach(i -> covers(today.path(i), released.get(i), at + "/" + i));
        } else {
            assertThat(today).as(at).isEqualTo(released);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aTraceIsReadWhole(Path release) throws IOException {
        assertThat(Cli.ok("decode", release.resolve("run/trace.txt")).out())
                .isEqualTo(Files.readString(release.resolve("decoded.txt")));
        assertThat(Cli.ok("check --json", release.resolve("run/trace.txt"))
                        .json()
                        .at("/trace/skipped")
                        .asInt(-1))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void parameterFilesGiveTheSameBuffer(Path release) {
        for (String name : List.of("params.yaml", "pasted.yaml", "params.bin")) {
            Cli.ok("params build", release.resolve(name), "-o", folder.resolve("built"));
            assertThat(folder.resolve("built")).as(name).hasSameBinaryContentAs(release.resolve("params.bin"));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aVectorSetReplaysAndItsConstraintsMakeItAgain(Path release) throws IOException {
        assertThat(Cli.ok("vectors replay", release.resolve("set")).out()).isEqualTo("2 of 2 vectors match\n");
        Cli.ok(
                "vectors generate --generator 1 --block digital-gain --count 2 --constraints",
                release.resolve("constraints.yaml"),
                "--out",
                folder);
        for (String name : List.of("set.json", "v00000/vector.json", "v00001/vector.json")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(release.resolve("set/" + name));
        }
    }
}
