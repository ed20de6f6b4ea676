package c55.cli;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import c55.testbench.input.FrameFile;
import c55.testbench.pictures.Picture;
import c55.vectors.files.InputException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' files, as {@code --input} takes them. */
class InputTest {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;

    @TempDir
    Path folder;

    /** A 10-bit GRBG frame in which every pixel and every bit matters. */
    private static int sample(int x, int y) {
        return (x + 3 * y / 2 + ((x * 7919 + y * 104729) >> 3) % 61 + 170 * (x % 2) + 90 * (y % 2)) % 1024;
    }

    private static byte[] words(ByteOrder order, int shift, int strideBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(strideBytes * HEIGHT).order(order);
        IntStream.range(0, WIDTH * HEIGHT)
                .forEach(i -> bytes.putShort(
                        i / WIDTH * strideBytes + 2 * (i % WIDTH), (short) (sample(i % WIDTH, i / WIDTH) << shift)));
        return bytes.array();
    }

    private static byte[] mipi() {
        byte[] bytes = new byte[WIDTH * HEIGHT * 5 / 4];
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int value = sample(i % WIDTH, i / WIDTH);
            bytes[i / 4 * 5 + i % 4] = (byte) (value >> 2);
            bytes[i / 4 * 5 + 4] |= (byte) ((value & 3) << (2 * (i % 4)));
        }
        return bytes;
    }

    private Path file(String name, byte[]... parts) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), all.toByteArray());
    }

    private Path image(String name, int type, int width, int height, IntBinaryOperator pixel) throws IOException {
        BufferedImage image = new BufferedImage(width, height, type);
        for (int i = 0; i < width * height; i++) {
            int value = pixel.applyAsInt(i % width, i / width);
            image.getRaster()
                    .setPixel(
                            i % width,
                            i / width,
                            type == BufferedImage.TYPE_INT_RGB
                                    ? new int[] {value >> 16, (value >> 8) & 255, value & 255}
                                    : new int[] {value});
        }
        assertThat(ImageIO.write(
                        image,
                        name.substring(name.lastIndexOf('.') + 1),
                        folder.resolve(name).toFile()))
                .isTrue();
        return folder.resolve(name);
    }

    private Path grey16(String name, int shift) throws IOException {
        return image(name, BufferedImage.TYPE_USHORT_GRAY, WIDTH, HEIGHT, (x, y) -> sample(x, y) << shift);
    }

    /** With an odd border, so that the active area's corner decides the order. */
    private static DngWriter bordered(ByteOrder order, int bits, int shift) {
        return new DngWriter(
                        order,
                        WIDTH + 8,
                        HEIGHT + 6,
                        bits,
                        (x, y) -> x < 5 || y < 3 ? 0 : sample(x - 5, y - 3) << shift)
                .tag(50829, DngWriter.LONG, 3, 5, 3 + HEIGHT, 5 + WIDTH);
    }

    private Cli run(Path input, String flags) {
        return Cli.run("run --no-preview --no-report --out", folder.resolve("out"), "--input", input, flags);
    }

    private byte[] stats(Path input, String flags) throws IOException {
        Cli result = run(input, flags);
        assertThat(result.status()).as(result.err()).isZero();
        return Files.readAllBytes(folder.resolve("out/stats-000000.bin"));
    }

    private byte[] plainStats() throws IOException {
        return stats(file("plain.raw", words(LITTLE_ENDIAN, 0, 1280)), "--input-format SGRBG10 --size 640x480");
    }

    @Test
    void oneFrameInEveryContainerGivesTheSameStatistics() throws IOException {
        byte[] pgm = "P5\n# made by hand\n640 480\n1023\n".getBytes(US_ASCII);
        int[] falling = IntStream.range(0, 1024).map(code -> (1023 - code) << 6).toArray();
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(file("scene_640x480_10bit_GRBG.raw", words(LITTLE_ENDIAN, 0, 1280)), "");
        files.put(file("big.raw", words(BIG_ENDIAN, 0, 1280)), "--input-format grbg10 --size 640x480 --byte-order big");
        files.put(file("top-640X480-SGRBG10-msb-be.bin", words(BIG_ENDIAN, 6, 1280)), "");
        files.put(
                file("top.raw", words(LITTLE_ENDIAN, 6, 1344)),
                "--input-format SGRBG10 --size 640x480 --align MSB --stride 1344");
        files.put(file("640x480_grbg_raw10_stride1344.raw", words(LITTLE_ENDIAN, 0, 1344)), "");
        files.put(file("640x480-SGRBG10P.raw", mipi(), mipi()), "");
        files.put(file("csi_640x480_mipi10_grbg/2.raw", mipi()).getParent(), "");
        files.put(
                file("two.pgm", pgm, words(BIG_ENDIAN, 0, 1280), pgm, words(BIG_ENDIAN, 0, 1280)),
                "--input-format GRBG");
        files.put(grey16("low_10bit_grbg.png", 0), "");
        files.put(grey16("top.png", 6), "--input-format SGRBG16");
        files.put(grey16("GRBG.tiff", 6), "");
        files.put(bordered(LITTLE_ENDIAN, 10, 0).strips(100).write(folder.resolve("packed.dng")), "");
        files.put(bordered(BIG_ENDIAN, 14, 4).tiles(256).write(folder.resolve("tiles.DNG")), "");
        files.put(
                bordered(BIG_ENDIAN, 16, 2)
                        .tag(50717, DngWriter.SHORT, 4095)
                        .strips(486)
                        .write(folder.resolve("twelve.dng")),
                "");
        files.put(
                new DngWriter(LITTLE_ENDIAN, WIDTH, HEIGHT, 16, (x, y) -> 1023 - sample(x, y))
                        .tag(50712, DngWriter.SHORT, falling)
                        .strips(1)
                        .write(folder.resolve("table.dng")),
                "");

        byte[] expected = plainStats();
        for (Map.Entry<Path, String> each : files.entrySet()) {
            assertThat(stats(each.getKey(), each.getValue()))
                    .as("%s", each.getKey())
                    .isEqualTo(expected);
        }
        assertThat(stats(folder.resolve("plain.raw"), "--input-format SRGGB10 --size 640x480"))
                .isNotEqualTo(expected);
    }

    @Test
    @Tag("tools")
    void soDoFfmpegsFilesAndADngThatLibRawDecodes() throws Exception {
        byte[] expected = plainStats();
        file("top.raw", words(LITTLE_ENDIAN, 6, 1280));
        for (String name : List.of("grbg.pgm", "grbg.png", "grbg.tif")) {
            Cli.tool(
                    folder, "ffmpeg", "-f", "rawvideo", "-pix_fmt", "gray16le", "-s", "640x480", "-i", "top.raw", name);
            assertThat(stats(folder.resolve(name), "")).as(name).isEqualTo(expected);
        }
        Path compressed = bordered(LITTLE_ENDIAN, 12, 2).losslessJpeg().write(folder.resolve("small.dng"));
        assertThat(stats(compressed, "")).isEqualTo(expected);
        assertThat(Cli.files(folder)).noneMatch(name -> name.endsWith("dng.pgm"));
    }

    @Test
    void withoutLibRawACompressedDngSaysHowToGetIt() throws Exception {
        List<String> command = Cli.process();
        command.addAll(List.of(
                "run",
                "--input",
                bordered(LITTLE_ENDIAN, 12, 2)
                        .losslessJpeg()
                        .write(folder.resolve("small.dng"))
                        .toString()));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("PATH", folder.toString());
        Process process = builder.start();
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        new Cli(process.waitFor(), "", err).isRefused("small.dng: is compressed", "apt install libraw-bin");
        assertThat(Cli.files(folder)).containsExactly("small.dng");
    }

    @Test
    void theChoiceIsPrinted() throws IOException {
        assertThat(run(file("a_640x480_10bit_GRBG.raw", words(LITTLE_ENDIAN, 0, 1280)), "")
                        .err())
                .contains("headerless, 640x480 SGRBG10 (from the name), 1 frame");
        assertThat(run(grey16("grbg.png", 0), "").err())
                .contains(
                        "no sample of the first frame passes 10 bits; if that is its depth, give --input-format SGRBG10");
    }

    @Test
    void aFoldersFramesComeInTheOrderOfTheirNumbers() throws IOException {
        for (int number : List.of(10, 2, 1)) {
            byte[] flat = new byte[WIDTH * HEIGHT];
            Arrays.fill(flat, (byte) number);
            file("clip/frame" + number + ".raw", flat);
        }
        file("clip/notes.txt", new byte[1]);
        run(folder.resolve("clip"), "--input-format SRGGB8 --size 640x480 --fr BGR24 --frames 4");
        for (int frame = 0; frame < 4; frame++) {
            assertThat(Files.readAllBytes(folder.resolve("out/fr-00000" + frame + ".bin")))
                    .containsOnly(new int[] {1, 2, 10, 1}[frame]);
        }
    }

    @Test
    void autoUsesADngsLevels() throws IOException {
        // Nothing in the frame is black, so the histogram could not give the black level.
        Path dng = new DngWriter(LITTLE_ENDIAN, WIDTH, HEIGHT, 12, (x, y) -> x < 320 ? 600 : 3000)
                .tag(50713, DngWriter.SHORT, 2, 2)
                .tag(50714, DngWriter.SHORT, 101, 100, 103, 102)
                .tag(50717, DngWriter.SHORT, 3000)
                .strips(480)
                .write(folder.resolve("levels.dng"));
        assertThat(run(dng, "--auto --fr BGR24").err()).contains("black 102, white 3000");
        assertThat(Cli.ok("decode", folder.resolve("out/trace.txt")).out())
                .containsPattern("offset_00.*25600")
                .containsPattern("offset_01.*25856")
                .containsPattern("offset_10.*26112")
                .containsPattern("offset_11.*26368");
        assertThat(Files.readAllBytes(folder.resolve("out/fr-000007.bin"))[3 * 400 + 1] & 0xff)
                .isGreaterThan(252);
    }

    @ParameterizedTest
    @CsvSource({"photo.png, 800, 600, 800", "photo.jpg, 801, 601, 800", "tiny.png, 64, 48, 640"})
    void aPhotographComesOutMuchAsItWentIn(String name, int width, int height, int shown) throws IOException {
        Path photo = image(
                name,
                BufferedImage.TYPE_INT_RGB,
                width,
                height,
                (x, y) -> y < height / 8 ? 0 : x < width / 8 ? 0xc02020 : 0x808080);
        assertThat(Cli.ok("run --no-report --input", photo, "--out", folder.resolve("out"))
                        .err())
                .contains("photograph");
        Path preview = folder.resolve("out/fr-000007.png");
        assertThat(Cli.buffers(folder.resolve("out"), "fr", "width")).containsOnly("" + shown);
        int grey = Cli.rgb(preview, 320, 240);
        assertThat(List.of(grey >> 16, grey & 0xff))
                .allMatch(level -> Math.abs(level - ((grey >> 8) & 0xff)) < 12 && level > 100);
        assertThat(Cli.rgb(preview, 20, 240) >> 16).isGreaterThan(2 * (Cli.rgb(preview, 20, 240) & 0xff));
    }

    /** Where the stored top-left corner belongs, by the EXIF standard's table. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "2, 63, 0", "3, 63, 31", "4, 0, 31", "5, 0, 0", "6, 31, 0", "7, 31, 63", "8, 0, 63"})
    void aJpegIsTurnedUpright(int orientation, int x, int y) throws IOException {
        byte[] jpeg = Files.readAllBytes(image(
                "a.jpg", BufferedImage.TYPE_BYTE_GRAY, 64, 32, (across, down) -> across < 16 && down < 16 ? 100 : 0));
        byte[] exif = HexFormat.of()
                .parseHex("ffe10022457869660000" + "4d4d002a00000008" + "0001"
                        + "011200030000000100%02x0000".formatted(orientation) + "00000000");
        Picture picture =
                Picture.read(file("b.jpg", Arrays.copyOf(jpeg, 20), exif, Arrays.copyOfRange(jpeg, 20, jpeg.length)));
        assertThat(picture.size().width()).isEqualTo(orientation < 5 ? 64 : 32);
        assertThat(picture.at(x, y)).isEqualTo(0x646464);
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsCure() throws IOException {
        byte[] plain = words(LITTLE_ENDIAN, 0, 1280);
        run(file("640x480_SGRBG10.raw", words(BIG_ENDIAN, 0, 1280)), "").isRefused("the other --byte-order");
        run(file("640x480_SGRBG10.raw", words(LITTLE_ENDIAN, 6, 1280)), "").isRefused("--align msb");
        run(file("640x480_10bit_GRBG.raw", mipi()), "").isRefused("it would fit --input-format SGRBG10P");
        run(file("640x480_of_1920x1080_SGRBG10.raw", plain), "").isRefused("both 640x480 and 1920x1080");
        run(file("dump.raw", plain), "").isRefused("its length would fit --input-format SRGGB10 --size 640x480");
        run(grey16("deep.png", 6), "").isRefused("does not say its Bayer order");
        run(grey16("rggb.png", 6), "--size 800x600").isRefused("its header gives its layout");
        run(file("huge.pgm", "P5 999999999 999999999 65535 ".getBytes(US_ASCII)), "")
                .isRefused("640x480 to 8192x8192");
        run(file("crlf_rggb.pgm", "P5\r\n640 480\r\n1023\r\n".getBytes(US_ASCII), plain), "")
                .isRefused("CR LF");
        run(file("a.nef", plain), "").isRefused("convert a raw file to DNG");
        run(file("a.png", plain), "").isRefused("does not start as a .png");
        run(
                        bordered(LITTLE_ENDIAN, 10, 0)
                                .strips(8)
                                .tag(256, DngWriter.LONG, 1 << 30)
                                .write(folder.resolve("huge.dng")),
                        "")
                .isRefused("up to 9216x9216");
        run(
                        bordered(LITTLE_ENDIAN, 10, 0)
                                .strips(8)
                                .tag(33422, DngWriter.BYTE, 0, 1, 1, 1)
                                .write(folder.resolve("odd.dng")),
                        "")
                .isRefused("not a 2x2 Bayer pattern");
        byte[] png = Files.readAllBytes(folder.resolve("rggb.png"));
        run(
                        file(
                                "huge.png",
                                ByteBuffer.wrap(png.clone())
                                        .putInt(16, 100_000)
                                        .putInt(20, 100_000)
                                        .array()),
                        "")
                .isRefused("is 100000x100000");
        run(file("cut_rggb.png", Arrays.copyOf(png, png.length / 2)), "").isRefused("cut short");
        byte[] jpeg = Files.readAllBytes(image("a.jpg", BufferedImage.TYPE_INT_RGB, WIDTH, HEIGHT, InputTest::sample));
        run(file("cut.jpg", Arrays.copyOf(jpeg, jpeg.length / 2)), "").isRefused("cut short");
        file("mixed/a.raw", plain);
        run(file("mixed/a.png", png).getParent(), "").isRefused("has both .png and .raw");
        file("unlike/a_640x480_SRGGB10.raw", plain);
        run(file("unlike/b_640x480_SRGGB12.raw", plain).getParent(), "").isRefused("a folder's frames must be alike");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aDamagedHeaderIsReadOrRefusedAndNeverAFault() throws IOException {
        Random random = new Random(10);
        for (Path whole : List.of(
                bordered(LITTLE_ENDIAN, 10, 0)
                        .tag(50714, DngWriter.SHORT, 8)
                        .tiles(256)
                        .write(folder.resolve("a.dng")),
                grey16("rggb.tif", 6),
                grey16("rggb.png", 6))) {
            byte[] bytes = Files.readAllBytes(whole);
            for (int trial = 0; trial < 400; trial++) {
                byte[] damaged = bytes.clone();
                damaged[
                                whole.toString().endsWith("dng")
                                        ? bytes.length - 1 - random.nextInt(360)
                                        : random.nextInt(200)] =
                        (byte) random.nextInt();
                Path file = file("damaged/" + whole.getFileName(), damaged);
                Throwable thrown = catchThrowable(() -> {
                    FrameFile frames = FrameFile.open(file);
                    frames.readRow(
                            0,
                            frames.mode().size().height() - 1,
                            new int[3][frames.mode().size().width()]);
                });
                if (thrown != null) {
                    assertThat(thrown).isInstanceOf(InputException.class).hasMessageStartingWith(file.toString());
                }
            }
        }
    }
}
