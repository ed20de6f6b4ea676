package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import c55.driver.ceu.CroppingSensor;
import c55.driver.ceu.Geometry;
import c55.driver.ceu.Negotiation;
import c55.driver.vsp1.HgtDriver;
import c55.model.Board;
import c55.regmap.Hgt;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.HgtBuffer;
import c55.testbench.host.Host;
import c55.testbench.pictures.Picture;
import c55.testbench.renesas.CeuCamera;
import c55.testbench.renesas.HgtRun;
import c55.testbench.traces.TraceCheck;
import c55.vectors.set.VectorSet;
import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenesasTest {
    private static final String AREAS = "--areas 240,20,60,80,100,120,140,160,180,200,210,220";

    @TempDir
    Path folder;

    @Test
    @Tag("shared")
    void everyCaseOfTheHardwareSuiteMatches() throws IOException {
        Path cases = Cli.SHARED.resolve("hgt");
        Assumptions.assumeTrue(Files.exists(cases));
        assertThat(Cli.files(cases).stream().filter(name -> name.startsWith("areas-")))
                .hasSize(6)
                .allSatisfy(name -> {
                    String areas =
                            "--areas " + name.replaceAll("areas-|\\.bin", "").replace('_', ',');
                    Cli.ok("hgt", cases.resolve("input-256x256.ppm"), areas, "-o", folder.resolve("a"));
                    Cli.ok(
                            "hgt",
                            cases.resolve("input-256x256.hsv24"),
                            areas,
                            "--input-format HSV24 --size 256x256 -o",
                            folder.resolve("b"));
                    assertThat(folder.resolve("a"))
                            .hasSameBinaryContentAs(cases.resolve(name))
                            .hasSameBinaryContentAs(folder.resolve("b"));
                });
    }

    @Property(tries = 150, seed = "8")
    void theHgtEqualsAPlainReference(@ForAll long seed, @ForAll boolean wraps, @ForAll boolean documented) {
        Random random = new Random(seed);
        int grain = random.nextBoolean() ? 1 : 32;
        List<Integer> b = new ArrayList<>(random.ints(12, 0, 256 / grain)
                .map(bound -> bound * grain)
                .sorted()
                .boxed()
                .toList());
        Collections.rotate(b, wraps ? 1 : 0);
        int[] pixels = random.ints(40 * 30, 0, 1 << 24).toArray();
        Rect crop = new Rect(random.nextInt(9), random.nextInt(9), 4 + random.nextInt(28), 4 + random.nextInt(18));
        Size step = new Size(1 << random.nextInt(3), 1 << random.nextInt(3));
        int[] expected = new int[192];
        IntStream.Builder saturations = IntStream.builder();
        for (int y = crop.top(); y < crop.top() + crop.height(); y += step.height()) {
            for (int x = crop.left(); x < crop.left() + crop.width(); x += step.width()) {
                int s = (pixels[40 * y + x] >> 8) & 0xff;
                saturations.add(s);
                addPixel(expected, b, pixels[40 * y + x] >> 16, s / 8, documented);
            }
        }
        HgtBuffer data = new HgtRun(
                        new Picture(new Size(40, 30), (x, y) -> pixels[40 * y + x]), false, b, crop, step, documented)
                .measure(Writer.nullWriter());
        var summary = saturations.build().summaryStatistics();
        assertThat(IntStream.range(0, 192).map(data::buckets).toArray()).isEqualTo(expected);
        assertThat(List.of(data.sMin(), data.sMax(), data.sSum()))
                .containsExactly(summary.getMin(), summary.getMax(), (int) summary.getSum());
    }

    /** Unrolls the circle so that the bounds rise, and walks along it. */
    private static void addPixel(int[] buckets, List<Integer> bounds, int hue, int n, boolean documented) {
        int first = bounds.get(0) > bounds.get(1) ? bounds.get(0) - 256 : bounds.get(0);
        int h = hue < first ? hue + 256 : hue > bounds.get(11) && hue >= first + 256 ? hue - 256 : hue;
        for (int m = 0; m < 6; m++) {
            int upper = bounds.get(2 * m + 1);
            int next = m == 5 ? first + 256 : bounds.get(2 * m + 2);
            if (h <= upper || h < next) {
                double falling = h <= upper ? 16 : 16.0 * (next - h) / (next - upper);
                buckets[32 * m + n] += (int) (documented ? Math.floor(falling) : Math.ceil(falling));
                buckets[32 * ((m + 1) % 6) + n] += (int) Math.floor(16 - falling);
                return;
            }
        }
    }

    @Test
    void theHgtCommandReadsPicturesAndRefusesBadAreas() throws IOException {
        BufferedImage green = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
        green.setRGB(0, 0, 8, 8, IntStream.range(0, 64).map(i -> 0x00ff00).toArray(), 0, 8);
        Path png = folder.resolve("green.png");
        ImageIO.write(green, "png", png.toFile());
        Cli.ok("hgt", png, AREAS, "--subsample 2 -o", folder.resolve("h"), "--trace", folder.resolve("t"));
        // Green is hue 85: a quarter of the way from area 1, which ends at 80, to area 2.
        JsonNode json = Cli.ok("hgt show --json", folder.resolve("h")).json();
        assertThat(List.of(
                        json.at("/buckets/1/31").asInt(),
                        json.at("/buckets/2/31").asInt(),
                        json.get("s_sum").asInt()))
                .containsExactly(16 * 12, 16 * 4, 16 * 255);
        assertThat(Cli.ok("check", folder.resolve("t")).out()).contains("0 errors, 0 warnings");
        assertThat(Cli.ok("decode", folder.resolve("t")).out()).contains("hue_area0.lower = 0xf0");
        Path bare = Files.writeString(
                folder.resolve("bare"),
                Files.readString(folder.resolve("t")).replace("vsp1-hgt:", "").replace("0x003c0050", "0x005a0050"));
        assertThat(Cli.run("check --device vsp1-hgt", bare).out()).contains("hgt-hue-order: 1L (90) is above 1U (80)");
        Cli.run("hgt", png, AREAS.replace("100", "70")).isRefused("1U (80) is above 2L (70)");
        Cli.run("hgt", png, AREAS.replace("240", "200")).isRefused("0L (200) is above 0U (20) and below 5U (220)");
        Cli.run("hgt", png, AREAS, "--crop 6,0,4x4").isRefused("inside the picture");
        Cli.run("hgt", Files.write(png, Arrays.copyOf(Files.readAllBytes(png), 45)), AREAS)
                .isRefused("cut short");
    }

    @Property(tries = 300, seed = "8")
    void theCeuCapturesTheCropThatItReports(@ForAll CeuCamera.Kind kind, @ForAll long seed) {
        Random random = new Random(seed);
        Size array = new Size(200 + random.nextInt(2300), 200 + random.nextInt(1700));
        Negotiation negotiation = new Negotiation(new CeuCamera(kind, new Picture(array, (x, y) -> 0)), step -> {});
        for (int request = 0; request < 8; request++) {
            Geometry before = negotiation.geometry();
            Size size = new Size(16 + random.nextInt(array.width()), 16 + random.nextInt(array.height()));
            if (random.nextBoolean()) {
                negotiation.setFormat(size);
                assertThat(negotiation.geometry().crop()).isEqualTo(before.crop());
            } else {
                Rect wanted = new Rect(
                                random.nextInt(array.width() - 16),
                                random.nextInt(array.height() - 16),
                                size.width(),
                                size.height())
                        .within(array);
                assertThat(negotiation.setCrop(wanted)).isEqualTo(wanted);
                Size kept = before.output();
                if (kept.equals(
                        kept.clamp(new Size(wanted.width() / 15 + 4, wanted.height() / 15 + 4), wanted.size()))) {
                    assertThat(negotiation.geometry().output()).isEqualTo(kept);
                }
            }
            Geometry now = negotiation.geometry();
            assertAxis(
                    now.sensorCrop().left(),
                    (double) now.sensorCrop().width() / now.sensorOutput().width(),
                    now.window().left(),
                    now.horizontalScale(),
                    now.output().width(),
                    now.crop().left(),
                    now.crop().width());
            assertAxis(
                    now.sensorCrop().top(),
                    (double) now.sensorCrop().height() / now.sensorOutput().height(),
                    now.window().top(),
                    now.verticalScale(),
                    now.output().height(),
                    now.crop().top(),
                    now.crop().height());
        }
    }

    /** The window is right to 2 sensor pixels, and the scale to its step and the filter's 2 output pixels. */
    private static void assertAxis(
            int sensorStart, double sensorScale, int windowStart, int scale, int output, int start, int length) {
        double ceuScale = scale == 0 ? 1 : scale / 4096.0;
        assertThat(sensorStart + windowStart * sensorScale).isCloseTo(start, within(4 * sensorScale));
        assertThat(output * ceuScale * sensorScale)
                .isCloseTo(length, within(sensorScale * (3 + 2 * ceuScale + output / 512.0)));
    }

    @Test
    void theHgtTakesTheSizesThatLinuxDoes() {
        try (Board board = Board.builder().build()) {
            HgtDriver driver = new HgtDriver(board.device(Hgt.MAP), new Host(board));
            assertThat(driver.setFormat(new Size(9000, 1), true)).isEqualTo(new Size(8192, 4));
        }
    }

    @Test
    void theRequestsEndWhateverTheSensorAnswers() {
        Random random = new Random(8);
        CroppingSensor erratic = new CroppingSensor() {
            private Size format = Size.MIN;

            @Override
            public Size bounds() {
                return Size.DEFAULT;
            }

            @Override
            public Rect setCrop(Rect wanted) {
                return new Rect(
                        random.nextInt(900), random.nextInt(500), 16 + random.nextInt(900), 16 + random.nextInt(500));
            }

            @Override
            public void setFormat(Size wanted) {
                format = new Size(16 + random.nextInt(2000), 16 + random.nextInt(1500));
            }

            @Override
            public Size format() {
                return format;
            }
        };
        Negotiation negotiation = new Negotiation(erratic, step -> {});
        for (int i = 0; i < 200; i++) {
            negotiation.setCrop(Rect.of(negotiation.setFormat(Size.MIN)));
            assertThat(negotiation.geometry().window().within(erratic.format()))
                    .isEqualTo(negotiation.geometry().window());
        }
    }

    @ParameterizedTest
    @EnumSource(CeuCamera.Kind.class)
    void aMarkedRectangleFillsTheOutput(CeuCamera.Kind kind) throws Exception {
        BufferedImage scene = new BufferedImage(800, 600, BufferedImage.TYPE_INT_RGB);
        scene.setRGB(
                210,
                130,
                400,
                300,
                IntStream.range(0, 400 * 300)
                        .map(i -> i % 400 >= 200 && i / 400 >= 150 ? 0xffffff : 0xff0000)
                        .toArray(),
                0,
                400);
        ImageIO.write(scene, "png", folder.resolve("in.png").toFile());
        Path out = folder.resolve("out");
        assertThat(Cli.ok(
                                "ceu --sensor",
                                kind,
                                "--crop 210,130,400x300 --size 160x120 --input",
                                folder.resolve("in.png"),
                                "--out",
                                out)
                        .out())
                .contains("S_CROP 6", "S_FMT 10", "ceu.cflcr_hscale", "crop (210,130)/400x300, size 160x120");
        BufferedImage frame = ImageIO.read(out.resolve("frame.png").toFile());
        assertThat(IntStream.range(0, 160 * 120))
                .allMatch(i -> (frame.getRGB(i % 160, i / 160) & 0xff0000) >= 0x400000);
        assertThat(List.of(frame.getRGB(76, 64) & 0x80, frame.getRGB(84, 56) & 0x80, frame.getRGB(84, 64) & 0x80))
                .containsExactly(0, 0, 0x80);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(out.resolve("windows.svg").toFile())
                        .getElementsByTagName("g")
                        .getLength())
                .isEqualTo(6);
        assertThat(Cli.ok("check", out.resolve("trace.txt")).out()).contains("0 errors, 0 warnings");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vsp1-hgt", "ceu"})
    void eachBlockHasVectorsAndRegisters(String device) {
        assertThat(Cli.ok("vectors generate --device", device, "--out", folder).out())
                .contains("coverage 100%");
        Cli.ok("vectors replay", folder);
        for (Path vector : VectorSet.vectorsIn(folder, VectorSet.Shard.ALL)) {
            assertThat(TraceCheck.of(vector.resolve("sequence.trace")).findings())
                    .isEmpty();
            assertThat(vector.resolve(device.equals("ceu") ? "buffer-0.bin" : "reads-0.bin"))
                    .isNotEmptyFile();
        }
        assertThat(Cli.ok("regs export --format c --device", device).out())
                .contains(device.equals("ceu") ? "CEU_CEU_CDAYR_ADDR 0x3cu" : "VSP1_HGT_HGT_SUM_ADDR 0x3754u");
    }
}
