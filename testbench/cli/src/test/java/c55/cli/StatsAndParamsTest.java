package c55.cli;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsAndParamsTest {
    @TempDir
    Path folder;

    private Path stats(String name, int bin, int ratio) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8768).order(LITTLE_ENDIAN);
        bytes.putShort(2 * 5, (short) bin)
                .putShort(4096 + 8, (short) 1000)
                .putShort(5952 + 16, (short) ratio)
                .putInt(5952 + 20, 77);
        bytes.putShort(7808, (short) 0x8000).putShort(7810, (short) 0x7e00).putInt(8708, ratio);
        return Files.write(folder.resolve(name), bytes.array());
    }

    @Test
    void everyMemberIsPrintedPackedAndDecoded() throws IOException {
        Path file = stats("a", 0x3005, 0xa180);
        JsonNode json = Cli.ok("stats --json", file).json();

        assertThat(Stream.of(
                                "/ae_1024bin_hist/bins/5",
                                "/ae_1024bin_hist/counts/5",
                                "/ae_5bin_hists/1/hist2",
                                "/awb_ratios/2/avg_rg_gr_decoded",
                                "/awb_ratios/2/num_pixels",
                                "/af_statistics/0/intensity_stats_decoded",
                                "/af_statistics/0/contrast")
                        .map(path -> json.at(path).asText()))
                .containsExactly("12293", "32808", "64535", "1.5", "77", "4722366482869645213696", "0.5");
        assertThat(Cli.ok("stats --csv", file).out())
                .contains("0,awb_ratios[2].avg_rg_gr,384,1.5\n", "0,ae_5bin_hists[1].hist2,,64535\n");
        assertThat(Cli.ok("stats", file).out())
                .contains("32808 weighted pixels in bins 5 to 5", "77 pixels in 1 zones: avg_rg_gr 1.500");
    }

    @Test
    void aDumpMayHoldManyBuffersButNotPartOfOne() throws IOException {
        assertThat(Cli.ok("stats --json", Files.write(folder.resolve("three"), new byte[3 * 8768]))
                        .json()
                        .get("buffers"))
                .hasSize(3);
        Cli.run("stats", Files.write(folder.resolve("cut"), new byte[8000]))
                .isRefused("has 8000 bytes, but a C55S buffer has 8768");
    }

    @Test
    void diffNamesMembersIgnoresUndefinedBitsAndTakesATolerance() throws IOException {
        Path a = stats("a", 100, 0x0180);
        assertThat(Cli.ok("stats diff", a, stats("noisy", 100, 0xf180)).out()).isEqualTo("no differences\n");
        Path b = stats("b", 101, 0x0180);
        assertThat(Cli.run("stats diff", a, b))
                .isEqualTo(new Cli(1, "ae_1024bin_hist.bins[5]: 200 -> 202\nmembers that differ: 1\n", ""));
        assertThat(Stream.of("2", "1%", "1", "0.5%")
                        .map(tolerance -> Cli.run("stats diff --tolerance " + tolerance, a, b)
                                .status()))
                .containsExactly(0, 0, 1, 1);
    }

    @Test
    void showAndBuildRoundTripAndListTheWrites() throws IOException {
        Cli.ok("params build", Checkout.ROOT.resolve("examples/daylight.yaml"), "-o", folder.resolve("a.bin"));
        Files.writeString(
                folder.resolve("shown.yaml"),
                Cli.ok("params show", folder.resolve("a.bin")).out());
        Cli.ok("params build", folder.resolve("shown.yaml"), "-o", folder.resolve("b.bin"));

        assertThat(folder.resolve("b.bin")).hasSameBinaryContentAs(folder.resolve("a.bin"));
        assertThat(Cli.ok("params show --registers", folder.resolve("a.bin")).out())
                .contains("0x1926c  digital_gain.gain = 0x1c0 (448)\n", "0x18ed0  top.ihist_disable = disabled (1)\n");
    }
}
