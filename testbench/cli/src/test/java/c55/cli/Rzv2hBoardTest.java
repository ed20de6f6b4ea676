package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import c55.testbench.log.FrameLog;
import c55.testbench.log.Measure;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The RZ/V2H under Linux's own drivers for its camera path. The published figures are those of docs/fidelity.md. */
class Rzv2hBoardTest {
    private static final String LIBCAMERA = "--soc rzv2h --libcamera --timeout 1500";
    private static final String FULL_HD = " -s role=viewfinder,width=1920,height=1080";
    private static final List<String> DRIVERS_OWN =
            List.of("reset-order", "buffer-sequence", "stats-before-frame", "stats-stale");

    @TempDir
    Path folder;

    private static double lastRate(Booted booted) {
        return Pattern.compile("\\(([\\d.]+) fps\\)")
                .matcher(booted.out())
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .reduce(0, (earlier, later) -> later);
    }

    @Test
    void aBoardsLogNeedsNoBase() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), """
                devmem 0x16000040 32 0x58000000
                devmem 0x16000128 32 0x1480
                devmem 0x16040010 32 0x58000000
                devmem 0x16040020 32 3864
                devmem 0x16040030 32 5152
                devmem 0x16040108 32 1
                devmem 0x16080000 32 1
                """);

        assertThat(Cli.run("check --soc rzv2h", log).out())
                .contains(
                        "log:5: error: stride-mismatch: axirx.strd is 5152 bytes for a width of 3864, but the CRU wrote that buffer with lines 5248 bytes apart")
                .contains("log:7: error: read-only-write");
    }

    @Test
    @Tag("linux")
    void itHasTheBoardsIdentityAndBothMediaDevices() throws Exception {
        Booted booted = Booted.run(
                        folder, "--soc rzv2h --sensor imx219", "dmesg; media-ctl -p; media-ctl -d 1 -p; cru.sh")
                .ends(0);

        assertThat(booted.out())
                .contains(
                        "mali-c55 16080000.isp: Detected Mali-C55 ISP 9000043.31032022.0",
                        "rzv2h ivc block",
                        "rzg2l_cru",
                        "imx219 1-0010")
                .doesNotContain("mali-c55 ds");
        assertThat(folder.resolve("cru.raw")).hasSize(4 * 2560 * 1080);
        assertThat(booted.rules()).isSubsetOf(DRIVERS_OWN);
        assertThat(booted.json().get("not_modelled")).isEmpty();
    }

    @Test
    @Tag("linux")
    void camsPicturesAreThoseOfARunFromMemory() throws Exception {
        Booted booted = Booted.run(
                        folder, LIBCAMERA + " --save-inputs", "cam -c2 --capture=6 --file=frame-#.bin" + FULL_HD)
                .ends(0);
        List<Object> words = new ArrayList<>(List.of(
                "--input", folder.resolve("out/input_1920x1080_SRGGB10.raw"), "--out", folder.resolve("again")));
        IntStream.range(0, 6)
                .forEach(frame ->
                        words.addAll(List.of("--params", folder.resolve("out/params-00000" + frame + ".bin"))));
        Cli.ok(Stream.concat(
                        Stream.of(
                                "run --soc rzv2h --source memory --fr RGB565 --driver linux-7.3 --no-preview --no-report --frames 6"),
                        words.stream())
                .toArray());

        for (int frame = 0; frame < 6; frame++) {
            assertThat(folder.resolve("again/fr-00000" + frame + ".bin"))
                    .hasSameBinaryContentAs(folder.resolve("frame-cam0-stream0-00000" + frame + ".bin"));
        }
        assertThat(booted.rules()).isSubsetOf(DRIVERS_OWN);
    }

    @Test
    @Tag("linux")
    void exposureAndWhiteBalanceSettle() throws Exception {
        BufferedImage wall = new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, 640 * 480).forEach(i -> wall.setRGB(i % 640, i / 640, 0x787878));
        ImageIO.write(wall, "png", folder.resolve("wall.png").toFile());
        Files.writeString(
                folder.resolve("s.yaml"), "light: [{lux: 100, colour_temperature: 3000 K}, {at: frame 30, lux: 300}]");
        Booted.run(folder, LIBCAMERA + " --no-report --input wall.png --scene s.yaml", "cam -c2 --capture=64" + FULL_HD)
                .ends(0);

        FrameLog log = FrameLog.read(folder.resolve("out/run.json")).until(60);
        double before = log.at(29).get(Measure.MEAN_LEVEL);
        assertThat(log.at(30).get(Measure.MEAN_LEVEL)).isGreaterThan(2 * before);
        log.after(30, Measure.MEAN_LEVEL).towards(before).assertSettlesWithin(25, 0.10);
        assertThat(log.at(0).get(Measure.GREY_ERROR)).isGreaterThan(0.5);
        log.after(0, Measure.GREY_ERROR).towards(0).assertSettlesWithin(25, 0.08);
    }

    /** Six samples take 8 bytes. The input block's driver rounds a line down to a byte, and the CRU's up to 128. */
    @ParameterizedTest
    @Tag("linux")
    @CsvSource({"imx415, 1920, 1080, 5152, 5248", "imx219, 1600, 1200, 2186, 2304", "imx219, 640, 480, 853, 896"})
    void libcameraChoosesAModeAndStridesThatDisagreeAreNamed(
            String sensor, int width, int height, int fetched, int written) throws Exception {
        Booted booted = Booted.run(
                        folder,
                        LIBCAMERA + " --timing-only --sensor " + sensor,
                        "cam -c2 --capture=6 -s width=" + width + ",height=" + height)
                .ends(1);

        assertThat(booted.accounts("stride-mismatch"))
                .singleElement()
                .asString()
                .contains(
                        "is " + fetched + " bytes", "lines " + written + " bytes apart", "rzv2h_ivc_format_configure");
    }

    @Test
    @Tag("linux")
    void theGeneratorRunsAtThePublishedRate() throws Exception {
        assertThat(lastRate(Booted.run(folder, LIBCAMERA + " --timing-only", "cam -c1 --capture=4")
                        .ends(0)))
                .isCloseTo(9.17, withinPercentage(10));
    }
}
