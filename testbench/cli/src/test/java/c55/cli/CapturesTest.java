package c55.cli;

import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;

import c55.driver.graph.Node;
import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.regmap.Size;
import c55.regmap.uapi.Ae1024BinHist;
import c55.testbench.Rig;
import c55.testbench.input.FrameFile;
import c55.testbench.input.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real sensor frames. */
@Tag("shared")
class CapturesTest {
    private static final Path OUTDOOR = Checkout.SHARED.resolve("captures/Outdoor1_2592x1536_8bit_GRBG.raw");
    private static final Path CHART = Checkout.SHARED.resolve("captures/openisp-1920x1080-SRGGB10.raw");

    @TempDir
    Path folder;

    /** Mean red over green and blue over green, in a square that is grey in the scene. */
    private static List<Double> cast(Path png, int left, int top, int side) throws IOException {
        int[] pixels = ImageIO.read(png.toFile()).getRGB(left, top, side, side, null, 0, side);
        IntToDoubleFunction sum = shift ->
                IntStream.of(pixels).map(pixel -> (pixel >> shift) & 0xff).sum();
        return List.of(sum.applyAsDouble(16) / sum.applyAsDouble(8), sum.applyAsDouble(0) / sum.applyAsDouble(8));
    }

    @Test
    void theOutdoorCaptureIsBalancedOnBothPipesAndFfmpegSeesTheSame() throws Exception {
        Cli.ok(
                "run --input",
                OUTDOOR,
                "--input-format SGRBG8 --size 2592x1536 --auto --frames 8 --fr NV12M --ds RGB565 --out",
                folder);
        for (String pipe : List.of("fr", "ds")) {
            Path preview = folder.resolve(pipe + "-000007.png");
            assertThat(cast(preview, 1650, 400, 120))
                    .as("the whitewashed trunk")
                    .allMatch(ratio -> ratio > 0.9 && ratio < 1.12);
            assertThat(OutsideToolsTest.psnrOfBuffer(
                            folder.resolve(pipe + "-000007.bin"),
                            pipe.equals("fr") ? "nv12" : "rgb565le",
                            "2592x1536",
                            preview))
                    .isGreaterThan(40);
        }
    }

    /** LibRaw writes the whole stored frame, whose active area starts at (152, 26). */
    @Test
    void theDngsSamplesAreLibRaws() throws Exception {
        Path dng = Files.copy(Checkout.SHARED.resolve("captures/colorchart.dng"), folder.resolve("chart.dng"));
        Programs.run(folder, "unprocessed_raw", "chart.dng");
        FrameFile ours = FrameFile.open(dng);
        FrameFile theirs = FrameFile.open(folder.resolve("chart.dng.pgm"), Layout.of("SRGGB14", new Size(1888, 1182)));
        assertThat(ours.description()).isEqualTo("DNG, 1734x1156 SRGGB14, black 2056, white 15000, 1 frame");
        int[][] row = new int[1][1734];
        int[][] expected = new int[1][1888];
        for (int y = 0; y < 1156; y++) {
            ours.readRow(0, y, row);
            theirs.readRow(0, 26 + y, expected);
            assertThat(row[0]).isEqualTo(Arrays.copyOfRange(expected[0], 152, 152 + 1734));
        }
    }

    @Test
    void theChartComesOutNeutral() throws IOException {
        Cli.ok("run --input", CHART, "--auto --out", folder);
        assertThat(cast(folder.resolve("fr-000007.png"), 850, 480, 24)).allMatch(ratio -> Math.abs(ratio - 1) < 0.08);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2160x1280", "1296x768", "864x512", "640x480"})
    void scaledOutputReaches30DbAgainstFfmpegsLanczos(String size) throws Exception {
        Cli.ok(
                "run --input",
                OUTDOOR,
                "--input-format SGRBG8 --size 2592x1536 --auto --frames 4 --no-preview --fr BGR24 --ds BGR24:" + size
                        + " --out",
                folder);
        double psnr = OutsideToolsTest.psnr(
                folder,
                "-f",
                "rawvideo",
                "-pix_fmt",
                "bgr24",
                "-s",
                "2592x1536",
                "-i",
                "fr-000003.bin",
                "-f",
                "rawvideo",
                "-pix_fmt",
                "bgr24",
                "-s",
                size,
                "-i",
                "ds-000003.bin",
                "-filter_complex",
                "[0]format=gbrp,scale=" + size + ":flags=lanczos+accurate_rnd[a];[1]format=gbrp[b];[a][b]psnr");
        System.out.println("PSNR at " + size + ": " + psnr);
        assertThat(psnr).isGreaterThan(30);
    }

    /** All 1,008 settings: 6 plane modes, 6 by 7 skips and 2 by 2 offsets, each for one frame. */
    @ParameterizedTest
    @CsvSource({
        "Outdoor1_2592x1536_8bit_GRBG.raw, SGRBG8, 2592, 1536",
        "openisp-1920x1080-SRGGB10.raw, SRGGB10, 1920, 1080"
    })
    void theHistogramAtTheTpgTapEqualsAPlainLoopOverTheFile(String name, String format, int width, int height)
            throws IOException {
        Path file = Checkout.SHARED.resolve("captures").resolve(name);
        byte[] bytes = Files.readAllBytes(file);
        IntUnaryOperator level = format.endsWith("8")
                ? i -> (bytes[i] & 0xff) << 4
                : i -> ((bytes[2 * i] & 0xff) | (bytes[2 * i + 1] << 8)) << 2;
        List<int[]> settings = IntStream.range(0, 1008)
                .mapToObj(i ->
                        new int[] {new int[] {0, 1, 4, 5, 6, 7}[i % 6], i / 6 % 6, i / 36 % 7, i / 252 % 2, i / 504})
                .toList();
        try (Rig rig = Rig.builder()
                .source(FrameFile.open(file, Layout.of(format, new Size(width, height))))
                .build()) {
            settings.forEach(s -> rig.params(params -> params.aexpHist()
                    .tapPoint(2)
                    .planeMode(s[0])
                    .skipX(s[1])
                    .skipY(s[2])
                    .offsetX(s[3])
                    .offsetY(s[4])));
            Stream.of(
                            TOP.bypassDemosaicRgb,
                            TOP.bypassRawFrontend,
                            TOP.afDisable,
                            TOP.awbDisable,
                            TOP.ae5BinHistDisable)
                    .forEach(later -> rig.set(later, 1));
            rig.stream(Node.STATS).runFrames(settings.size());

            for (int frame = 0; frame < settings.size(); frame++) {
                Ae1024BinHist histogram = rig.stats(frame).ae1024BinHist();
                assertThat(IntStream.range(0, 1024).map(histogram::bins).toArray())
                        .as(Arrays.toString(settings.get(frame)))
                        .isEqualTo(plainHistogram(level, width, height, settings.get(frame)));
            }
        }
    }

    private static int[] plainHistogram(IntUnaryOperator level, int width, int height, int[] setting) {
        int mode = setting[0];
        int across = new int[] {2, 3, 4, 5, 8, 9}[setting[1]];
        int down = new int[] {1, 2, 3, 4, 5, 8, 9}[setting[2]];
        long[] counts = new long[1024];
        for (int y = down == 1 ? 0 : setting[4]; y < height; y += down) {
            for (int x = down == 1 && y % 2 == 1 ? setting[4] : setting[3]; x < width; x += across) {
                int v = level.applyAsInt(y * width + x);
                int plane = 2 * (y % 2) + x % 2;
                counts[mode == 0 ? v / 4 : mode == 1 ? 256 * plane + v / 16 : v / 8 + (plane == mode - 4 ? 0 : 512)] +=
                        15;
            }
        }
        return LongStream.of(counts)
                .mapToInt(count -> {
                    int exponent = 0;
                    while (count >> exponent >= 8192) {
                        exponent++;
                    }
                    return (int) (exponent == 0 ? count / 2 : 4096L * exponent + (count >> exponent) - 4096);
                })
                .toArray();
    }
}
