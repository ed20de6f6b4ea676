package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Programs;
import c55.regmap.BayerOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Our outputs, in the programs that users load them into. */
@Tag("tools")
class OutsideToolsTest {
    @TempDir
    Path folder;

    /** The chip's luma has no offset, so 16 is added before ffmpeg reads it as BT.709. */
    static String toRgb(String pixFmt) {
        String luma =
                pixFmt.startsWith("y210") ? "format=yuv422p10le,lutyuv=y=val+64," : "format=yuv444p,lutyuv=y=val+16,";
        return pixFmt.matches("gray|nv..|yuyv.*|uyvy.*|y210.*")
                ? (pixFmt.equals("gray") ? "lut=c0=val*256/220," : luma + "scale=in_color_matrix=bt709:in_range=tv,")
                        + "format=rgb24"
                : "format=rgb24";
    }

    static double psnr(Path folder, Object... ffmpegArguments) throws Exception {
        List<Object> command = new ArrayList<>(List.of("ffmpeg", "-hide_banner", "-nostdin"));
        command.addAll(List.of(ffmpegArguments));
        command.addAll(List.of("-f", "null", "-"));
        Matcher average = Pattern.compile("PSNR .* average:(\\S+)").matcher(Programs.run(folder, command.toArray()));
        assertThat(average.find()).isTrue();
        return Double.parseDouble(average.group(1).replace("inf", "Infinity"));
    }

    static double psnrOfBuffer(Path bin, String pixFmt, String size, Path picture) throws Exception {
        return psnr(
                bin.getParent(),
                "-f",
                "rawvideo",
                "-pix_fmt",
                pixFmt,
                "-s",
                size,
                "-i",
                bin,
                "-i",
                picture,
                "-filter_complex",
                "[0]" + toRgb(pixFmt) + "[a];[a][1]psnr");
    }

    /** Each format's preview is its own bytes, and the BGR24 picture on the other pipe shows that they are the right ones. */
    @ParameterizedTest
    @CsvSource({
        "XBGR32, bgr0, 99, 99",
        "ARGB2101010, x2rgb10le, 45, 45",
        "RGB565, rgb565le, 50, 34",
        "BGR24, bgr24, 99, 99",
        "YUYV, yuyv422, 36, 34",
        "UYVY, uyvy422, 36, 34",
        "Y210, y210le, 36, 34",
        "NV12M, nv12, 33, 31",
        "NV21M, nv21, 33, 31",
        "GREY, gray, 45, 18"
    })
    void ffmpegDecodesEachFormatToTheSamePicture(String format, String pixFmt, double toPreview, double toOtherPipe)
            throws Exception {
        Cli.ok("run --size 640x480 --frames 4 --ds BGR24 --fr " + format + " --out", folder);
        assertThat(psnrOfBuffer(folder.resolve("fr-000003.bin"), pixFmt, "640x480", folder.resolve("fr-000003.png")))
                .isGreaterThan(toPreview);
        assertThat(psnrOfBuffer(folder.resolve("fr-000003.bin"), pixFmt, "640x480", folder.resolve("ds-000003.png")))
                .isGreaterThan(toOtherPipe);
    }

    @ParameterizedTest
    @EnumSource(BayerOrder.class)
    void ffmpegDemosaicsTheRawFormatsToTheProcessedPicture(BayerOrder order) throws Exception {
        Cli.ok(
                "run --size 640x480 --no-auto --input-format S" + order + "12 --ds BGR24 --fr S" + order + "16 --out",
                folder);
        assertThat(psnrOfBuffer(
                        folder.resolve("fr-000000.bin"),
                        "bayer_" + order.name().toLowerCase(Locale.ROOT) + "16le",
                        "640x480",
                        folder.resolve("ds-000000.png")))
                .isGreaterThan(34);
    }

    @Test
    void gtkwaveReadsTheWaveformAndFindsEveryLine() throws Exception {
        Cli.ok(
                "run --size 640x480 --timing-only --frames 2 --source memory --vcd",
                folder.resolve("w.vcd"),
                "--out",
                folder.resolve("out"));
        Programs.run(folder, "vcd2fst", "w.vcd", "w.fst");
        String wave = Programs.run(folder, "fst2vcd", "w.fst");

        Map<String, Long> rises = new HashMap<>();
        Pattern.compile("\\$var wire 1 (\\S+) (\\w+)")
                .matcher(wave)
                .results()
                .forEach(signal -> rises.put(
                        signal.group(2),
                        wave.lines().filter(("1" + signal.group(1))::equals).count()));
        assertThat(rises)
                .containsAllEntriesOf(Map.of(
                        "frame_valid",
                        3L,
                        "line_valid",
                        3L * 480,
                        "dma_fr_uv",
                        3L,
                        "dma_ds_y",
                        0L,
                        "bank_is_ping",
                        2L));
        assertThat(rises.get("irq")).isGreaterThanOrEqualTo(6);
    }

    @Test
    void graphvizDrawsTheGraph() throws Exception {
        Files.writeString(folder.resolve("g.dot"), Cli.ok("graph --dot").out());
        assertThat(Programs.run(folder, "dot", "-Tsvg", "g.dot"))
                .contains("lte&#45;csi2&#45;rx", "/dev/video3")
                .doesNotContain("Warning");
    }
}
