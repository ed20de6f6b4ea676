package c55.cli;

import static c55.regmap.Ivc.AXIRX;
import static c55.regmap.Ivc.FM;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Programs;
import c55.regmap.Ivc;
import c55.regmap.RegisterImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that must not give a wrong answer, or a wrong reason, without a word. */
class SilentMistakesTest {
    private static final String SMALL = "run --size 640x480 --frames 1 --no-auto --no-preview --no-report --out";

    @TempDir
    Path folder;

    @Test
    void explainRefusesAChangedSceneOrInputAPipeThatWasNotCapturedAndAThirdRun() throws IOException {
        Path scene = Files.writeString(folder.resolve("s.yaml"), "light: {lux: 500}\n");
        byte[] frames = new byte[4 * 640 * 480];
        Path input = Files.write(folder.resolve("f_640x480_8bit_RGGB.raw"), frames);
        Path out = folder.resolve("out");
        Cli.ok(SMALL, out, "--scene", scene, "--input", input);

        Cli.ok("explain --pixel 1,1", out);
        Cli.run("explain --pipe ds", out).isRefused("not captured on ds");
        Cli.run("explain", out, out, out).isRefused("not 3");
        Files.writeString(scene, "light: {lux: 600}\n");
        Cli.run("explain", out).isRefused("s.yaml", "has changed");
        frames[frames.length - 1] = 1;
        Files.write(input, frames);
        Cli.run("explain", out).isRefused("RGGB.raw", "has changed");
    }

    @Test
    void aDashIsStandardOutputOrIsRefused() throws Exception {
        String stage = String.join(" ", Cli.process())
                + " stage digital_gain --size 2x1 --set digital_gain.gain=512 --input - -o -";

        assertThat(Programs.run(folder, "sh", "-c", "echo 1 a | " + stage)).contains("00000002\n00000014\n");
        assertThat(Programs.run(folder, "sh", "-c", "printf '\\1\\0\\0\\0\\12\\0\\0\\0' | " + stage))
                .contains("00000002\n00000014\n");
        assertThat(folder).isEmptyDirectory();
        assertThat(Cli.ok("regs export --format c -o -").out()).contains("#define");
        Cli.run("run --out -").isRefused("--out cannot be standard output");
    }

    @Test
    void aMessageNamesTheRealCause() throws IOException {
        Cli.run(
                        SMALL,
                        folder.resolve("out"),
                        "--scene",
                        Files.writeString(folder.resolve("s.yaml"), "light: {at: frame 3.5, over: 2 frames, lux: 9}"))
                .isRefused("s.yaml:1", "whole frames");
        Cli.run("stage ccm --input none.hex --settings", Files.writeString(folder.resolve("s.json"), "{\"width\": [1}"))
                .isRefused("is not valid JSON");
        Cli.run(
                        "vectors replay",
                        Files.writeString(folder.resolve("set.json"), "{\"version\": 2}")
                                .getParent())
                .isRefused("'seed' is missing");
    }

    @Test
    void theSecondExposuresBufferIsChecked() throws IOException {
        String before = """
                POWER rzv2h-ivc on
                BUFFER map 0x10000000 0x4b000
                BUFFER map 0x20000000 0x1000
                """;
        RegisterImage block = Ivc.MAP.resetImage();
        Map.of(
                        AXIRX.plnum,
                        1,
                        AXIRX.dtype,
                        0x2a,
                        AXIRX.hsize,
                        640,
                        AXIRX.vsize,
                        480,
                        AXIRX.strd,
                        640,
                        AXIRX.saddlP0,
                        0x1000_0000)
                .forEach(block::set);
        for (Map.Entry<Integer, String> second : Map.of(
                        0x3000_0000, "dma-unmapped", 0x2000_0000, "buffer-too-small", 0x1000_0000, "memory-input-frame")
                .entrySet()) {
            block.set(AXIRX.saddlP1, second.getKey());
            block.set(FM.frcon, 1);
            String writes = Stream.of(
                            AXIRX.plnum,
                            AXIRX.dtype,
                            AXIRX.hsize,
                            AXIRX.vsize,
                            AXIRX.strd,
                            AXIRX.saddlP0,
                            AXIRX.saddlP1,
                            FM.frcon)
                    .map(field -> "W rzv2h-ivc:0x%x 0x%x\n".formatted(field.address(), block.word(field.address())))
                    .collect(joining());

            assertThat(Cli.run("check", Files.writeString(folder.resolve("t.trace"), "POWER on\n" + before + writes))
                            .out())
                    .contains(second.getValue() + ": axirx.saddl_p1");
        }
    }

    @Test
    @Tag("linux")
    void aComparisonRefusesWhatItCannotCompareAndTakesNumbersAsUnsigned() throws Exception {
        String header = "c55-calls 1 sensor\n";
        Cli.run(
                        "linux --out",
                        folder.resolve("out"),
                        "--compare",
                        Files.writeString(folder.resolve("a.calls"), header + "G_FMT 'mali-c55 rf'\n"))
                .isRefused("mali-c55 rf", "mali-c55 fr");
        Cli.run(
                        "linux --out",
                        folder.resolve("out"),
                        "--compare",
                        Files.writeString(
                                folder.resolve("b.calls"),
                                header
                                        + "S_FMT 'mali-c55 fr' pixelformat=RGB565 width=8192 height=8192\nREQBUFS 'mali-c55 fr' count=32\n"))
                .isRefused("fewer or smaller");
        Files.writeString(folder.resolve("c.calls"), header + """
                REQBUFS 'mali-c55 3a stats' count=-1
                REQBUFS 'mali-c55 fr' count=-1
                QBUF 'mali-c55 fr' index=-1
                REQBUFS 'mali-c55 fr' count=0
                SUBDEV_S_FMT 'mali-c55 isp' pad=0 code=SRGGB20_1X20 width=-1 height=-1
                S_FMT 'mali-c55 fr' pixelformat=RGB565 width=-1 height=-5
                """);

        assertThat(Booted.command(folder, "linux", "--compare", "c.calls")
                        .ends(0)
                        .out())
                .contains("no difference");
    }
}
