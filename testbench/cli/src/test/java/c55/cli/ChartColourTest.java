package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The colours that --auto gives a real capture, against LibRaw's. */
@Tag("shared")
class ChartColourTest {
    @TempDir
    Path folder;

    /** The mean linear colour in the middle of each of the chart's 24 patches. The chart leans a little. */
    private static List<double[]> patches(Path png) throws IOException {
        BufferedImage picture = ImageIO.read(png.toFile());
        assertThat(picture.getWidth()).isEqualTo(1734);
        List<double[]> patches = new ArrayList<>();
        for (int row = 0; row < 4; row++) {
            for (int column = 0; column < 6; column++) {
                int[] pixels = picture.getRGB(
                        696 - 5 * row + column * (107 + row), 600 + 101 * row - 2 * column, 40, 40, null, 0, 40);
                patches.add(IntStream.of(16, 8, 0)
                        .mapToDouble(shift -> IntStream.of(pixels)
                                .mapToDouble(pixel -> ColourDifference.linear((pixel >> shift) & 0xff))
                                .average()
                                .orElseThrow())
                        .toArray());
            }
        }
        return patches;
    }

    /** Pairs 1, 17 and 25 of the paper's table. */
    @Test
    void theMeasureIsThePublishedOne() {
        assertThat(ColourDifference.between(new double[] {50, 2.6772, -79.7751}, new double[] {50, 0, -82.7485}))
                .isCloseTo(2.0425, within(1e-4));
        assertThat(ColourDifference.between(new double[] {50, 2.5, 0}, new double[] {73, 25, -18}))
                .isCloseTo(27.1492, within(1e-4));
        assertThat(ColourDifference.between(
                        new double[] {60.2574, -34.0099, 36.2677}, new double[] {60.4626, -34.1751, 39.4387}))
                .isCloseTo(1.2644, within(1e-4));
    }

    /** Two lights fall on the scene, so the answer depends on the white balance. Both sides take it from the picture. */
    @Test
    void thePatchesAreWithinFiveOfLibRaws() throws Exception {
        Path dng = Files.copy(Checkout.SHARED.resolve("captures/colorchart.dng"), folder.resolve("chart.dng"));
        Programs.run(folder, "dcraw_emu", "-a", "-g", "2.4", "12.92", "chart.dng");
        Programs.run(folder, "ffmpeg", "-i", "chart.dng.ppm", "theirs.png");
        Cli.ok("run --input", dng, "--auto --frames 12 --fr BGR24 --no-report --out", folder.resolve("out"));
        List<double[]> ours = patches(folder.resolve("out/fr-000011.png"));
        List<double[]> theirs = patches(folder.resolve("theirs.png"));
        double gain = theirs.stream().mapToDouble(ColourDifference::luminance).sum()
                / ours.stream().mapToDouble(ColourDifference::luminance).sum();
        double mean = IntStream.range(0, 24)
                .mapToDouble(i -> ColourDifference.between(
                        ColourDifference.lab(DoubleStream.of(ours.get(i))
                                .map(value -> value * gain)
                                .toArray()),
                        ColourDifference.lab(theirs.get(i))))
                .average()
                .orElseThrow();
        assertThat(mean).isLessThan(5);
    }
}
