package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.regmap.uapi.BlockType;
import c55.testbench.log.FrameLog;
import c55.testbench.log.Measure;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's libcamera, unpatched, on Linux's drivers for the ISP and the IMX415. */
@Tag("linux")
class LibcameraTest {
    private static final String LIBCAMERA = "--libcamera --timeout 1500";
    private static final String SMALL = " -s role=viewfinder,width=640,height=480,pixelformat=RGB888";
    private static final List<String> DRIVERS_OWN =
            List.of("reset-order", "buffer-sequence", "sequence-order", "stats-before-frame", "stats-stale");

    @TempDir
    Path folder;

    @Test
    void camListsTheCameraAndCapturesTwoStreamsAndRaw() throws Exception {
        Booted booted = Booted.run(folder, LIBCAMERA, """
            set -e
            cam -l
            cam -c2 --capture=30 -s role=viewfinder,width=1280,height=720,pixelformat=NV12 -s role=video,width=640,height=480
            cam -c2 --capture=30 -s role=raw
            """).ends(0);
        assertThat(booted.out()).contains("2: External camera 'imx415'");
        assertThat(booted.out()
                        .lines()
                        .filter(line -> line.matches(".*stream0 .* 921600/460800 .*stream1 .* 307200/153600")))
                .hasSize(30);
        assertThat(booted.out().lines().filter(line -> line.endsWith("bytesused: " + 3864 * 2192 * 2)))
                .hasSize(30);
        assertThat(booted.rules()).isSubsetOf(DRIVERS_OWN);
    }

    @Test
    void itsAlgorithmsFollowStepsOfLightAndOfColour() throws Exception {
        Booted booted = Booted.run(
                        folder,
                        LIBCAMERA + " --scene " + Checkout.ROOT.resolve("examples/scenes/steps.yaml"),
                        "cam -c2 --capture=190" + SMALL)
                .ends(0);
        FrameLog log = FrameLog.read(folder.resolve("out/run.json"));
        double before = log.at(69).get(Measure.MEAN_LEVEL);
        log.until(150)
                .after(70, Measure.MEAN_LEVEL)
                .towards(before)
                .assertSettlesWithin(65, 0.10)
                .assertOvershootUnder(0.10);
        log.after(150, Measure.GREY_ERROR).towards(0).assertSettlesWithin(32, 0.05);
        assertThat(log.at(70).get(Measure.MEAN_LEVEL)).isGreaterThan(4 * before);
        assertThat(log.at(150).get(Measure.GREY_ERROR)).isGreaterThan(1);
        assertThat(booted.rules()).isSubsetOf(DRIVERS_OWN);
    }

    /** On the chart, the colours themselves pull a grey-world estimate off. A grey wall leaves only our statistics to blame. */
    @Test
    void aTuningFileIsUsedAndAGreyWallComesOutGrey() throws Exception {
        BufferedImage wall = new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, 640 * 480).forEach(i -> wall.setRGB(i % 640, i / 640, 0x787878));
        ImageIO.write(wall, "png", folder.resolve("wall.png").toFile());
        Files.writeString(folder.resolve("warm.yaml"), "light: {colour_temperature: 3000 K}");
        Booted booted = Booted.run(
                        folder,
                        LIBCAMERA + " --input wall.png --scene warm.yaml --tuning "
                                + Checkout.ROOT.resolve("examples/scenes/tuning.yaml"),
                        "cam -c2 --capture=50" + SMALL)
                .ends(0);
        assertThat(booted.err()).containsPattern("Using tuning file .*scenes/tuning.yaml");
        FrameLog log = FrameLog.read(folder.resolve("out/run.json"));
        assertThat(log.at(0).blocks()).contains(BlockType.SENSOR_OFFS).doesNotContain(BlockType.MESH_SHADING_CONFIG);
        log.after(0, Measure.GREY_ERROR).towards(0).assertSettlesWithin(45, 0.015);
    }

    @Test
    @Tag("linux-slow")
    void lcComplianceMissesOnlyTheColourSpaceThatThePipelineNeverSets() throws Exception {
        Booted booted = Booted.run(folder, LIBCAMERA + " --timing-only", "lc-compliance -c 'imx415 1-001a'")
                .ends(1);
        assertThat(booted.out()).contains("144 FAILED TESTS");
        assertThat(Pattern.compile("(?m): Failure\\R(.*)")
                        .matcher(booted.out())
                        .results()
                        .map(found -> found.group(1)))
                .containsOnly("Value of: cfg.colorSpace");
        assertThat(booted.rules())
                .containsExactlyInAnyOrder(
                        "reset-order",
                        "buffer-sequence",
                        "stats-before-frame",
                        "stats-stale",
                        "conversion-mismatch",
                        "raw-route",
                        "pads-mismatch",
                        "writer-size");
    }
}
