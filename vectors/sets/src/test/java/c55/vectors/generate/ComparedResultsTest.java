package c55.vectors.generate;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.RunFiles;
import c55.vectors.set.Difference;
import c55.vectors.set.Form;
import c55.vectors.set.StoredVector;
import c55.vectors.set.VectorSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Someone else's results, held against a stored vector. */
class ComparedResultsTest {
    @TempDir
    Path folder;

    private Path generate(String name, String block, boolean stages, Form... forms) {
        new Generator(1, 1, block, false, stages, Set.of(forms), null, 2)
                .generate(folder.resolve(name), VectorSet.Shard.ALL, (done, total) -> {});
        return folder.resolve(name + "/v00000");
    }

    private static void flip(Path file, int at, int bits) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[at] = (byte) (bytes[at] ^ bits);
        Files.write(file, bytes);
    }

    private static String verdict(StoredVector vector, Path results) {
        return vector.compare(results).difference().map(Difference::text).orElse("a match");
    }

    @Test
    @Tag("long")
    void theFirstDifferenceUnderTheMaskIsNamed() throws IOException {
        StoredVector vector = StoredVector.open(generate("hashes", Generator.ALL, true));
        Path results = generate("theirs", Generator.ALL, true, Form.BIN);
        flip(results.resolve("fr_y-0.bin"), 3, 0xff);
        flip(results.resolve("stats-0.bin"), 5952 + 1, 0xf0);
        assertThat(verdict(vector, results)).isEqualTo("a match");

        flip(results.resolve("stats-0.bin"), 5952 + 8 * 3 + 4, 1);
        assertThat(verdict(vector, results)).contains("stats-0: awb_ratios[3].num_pixels is");

        flip(results.resolve("fr_y-0.bin"), 4 * (640 * 9 + 7) + 1, 1);
        Difference pixel = vector.compare(results).difference().orElseThrow();
        Path picture = Files.write(folder.resolve("d.png"), pixel.picture().get());
        assertThat(pixel.text()).contains("fr_y-0: pixel (7, 9) byte 1");
        assertThat(List.of(RunFiles.rgb(picture, 7, 9), RunFiles.rgb(picture, 8, 9) & 0x800000))
                .containsExactly(0xff0000, 0);

        flip(results.resolve("stage-sinter-0.bin"), 4 * 641, 1);
        assertThat(verdict(vector, results)).contains("stage-sinter-0: pixel (1, 1)");
        assertThat(verdict(vector, folder)).isNotEqualTo("a match");
    }

    @Test
    void onlyABlocksOwnOutputsAreSaidToBeMissingAndOnePipeStandsForBoth() throws IOException {
        for (Map.Entry<String, String> given : Map.of("gamma", "stage-fr_gamma-0.bin", "sqrt", "stage-sqrt-0.bin")
                .entrySet()) {
            Path stored = generate(given.getKey(), given.getKey(), false, Form.BIN);
            Path results = Files.createDirectory(folder.resolve(given.getKey() + "-results"));
            Files.copy(stored.resolve(given.getValue()), results.resolve(given.getValue()));

            StoredVector.Comparison comparison = StoredVector.open(stored).compare(results);

            assertThat(comparison.difference()).isEmpty();
            assertThat(comparison.missing())
                    .isEqualTo(given.getKey().equals("sqrt") ? List.of("stage-square-0") : List.of());
        }
    }

    @Test
    void whatWasNotComparedDoesNotPass() throws IOException {
        Path stored = generate("set", "ccm", true, Form.BIN, Form.HEX);
        StoredVector vector = StoredVector.open(stored);
        Path results = Files.createDirectory(folder.resolve("results"));
        Files.copy(stored.resolve("stage-input-0.hex"), results.resolve("stage-input-0.hex"));
        assertThat(verdict(vector, results)).contains("no result for stage-ccm-0");

        Files.copy(stored.resolve("stage-ccm-0.hex"), results.resolve("stage_ccm-0.hex"));
        assertThat(verdict(vector, results)).contains("stage_ccm-0.hex is not recognised");

        Files.move(results.resolve("stage_ccm-0.hex"), results.resolve("stage-ccm-0.hex"));
        assertThat(verdict(vector, results)).isEqualTo("a match");
    }
}
