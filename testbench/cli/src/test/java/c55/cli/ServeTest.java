package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.fixtures.RunFiles;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
    private static final Path LIBRARY = Checkout.ROOT.resolve("libc55");

    @TempDir
    Path folder;

    private Path socket() {
        return folder.resolve("sock");
    }

    private CompletableFuture<Cli> serve(String options) {
        return serve("640x480", options);
    }

    private CompletableFuture<Cli> serve(String size, String options) {
        CompletableFuture<Cli> server = CompletableFuture.supplyAsync(
                () -> Cli.run("serve --size", size, "--socket", socket(), "--out", folder.resolve("served"), options),
                task -> new Thread(task).start());
        while (!Files.exists(socket()) && !server.isDone()) {
            LockSupport.parkNanos(1_000_000);
        }
        return server;
    }

    private Path build(String... flags) throws Exception {
        return build(LIBRARY.resolve("examples/driver.c"), flags);
    }

    private Path build(Path source, String... flags) throws Exception {
        Cli.ok("regs export --format c -o", folder.resolve("mali_c55_regs.h"));
        Programs.run(
                folder,
                Stream.concat(
                                Stream.of(
                                        "gcc",
                                        "-std=c99",
                                        "-Wall",
                                        "-Wextra",
                                        "-Wpedantic",
                                        "-Werror",
                                        "-I.",
                                        "-I" + LIBRARY,
                                        LIBRARY.resolve("c55.c"),
                                        source,
                                        "-o",
                                        "driver"),
                                Stream.of(flags))
                        .toArray());
        return folder.resolve("driver");
    }

    @ParameterizedTest
    @Tag("tools")
    @CsvSource({"plain,-O2", "plain,'-fsanitize=address,undefined'", "trap,-O2"})
    void theCDriverGetsWhatTheJavaDriverGets(String mode, String flag) throws Exception {
        Assumptions.assumeTrue(
                !mode.equals("trap") || System.getProperty("os.arch").equals("amd64"));
        Path driver = build(flag, "-fno-sanitize-recover=all");
        CompletableFuture<Cli> server = serve("--clients 1");
        Programs.run(folder, driver, socket(), mode);
        assertThat(server.get().out()).contains("0 errors, 0 warnings, 0 notes");
        assertThat(folder.resolve("served/client-1/report.html"))
                .content()
                .contains("{\"pipe\":\"fr\"", "{\"pipe\":\"ds\"", "\"name\":\"demosaic\"");
        Path served = folder.resolve("served/client-1");
        assertThat(RunFiles.buffers(served, "fr", "plane", "frame", "format", "width"))
                .hasSize(20)
                .startsWith("fr_y 0 NV12M 640", "fr_uv 0 NV12M 640")
                .endsWith("fr_uv 9 NV12M 640");
        Path java = folder.resolve("java");
        Cli.ok("run --size 640x480 --no-auto --fr NV12M --ds RGB565 --frames 10 --out", java);
        assertThat(served.resolve("buffer-000000.png")).hasSameBinaryContentAs(java.resolve("fr-000000.png"));
        assertThat(RunFiles.files(java).stream().filter(name -> name.endsWith(".bin")))
                .hasSize(30)
                .allSatisfy(name -> assertThat(folder.resolve(name)).hasSameBinaryContentAs(java.resolve(name)));
        assertThat(Cli.ok("diff", java.resolve("trace.txt"), folder.resolve("served/client-1/trace.txt"))
                        .out())
                .isEmpty();
    }

    @Test
    @Tag("tools")
    void aWriteToTheBankInUseFailsTheServer() throws Exception {
        Path driver = build();
        CompletableFuture<Cli> server = serve("--clients 1 --timing-only");
        Programs.run(folder, "sh", "-c", "\"$0\" sock bug; test $? = 1", driver);
        assertThat(server.get().status()).isOne();
        assertThat(server.get().out()).contains("error: bank-in-use: 0x1926c (ping digital_gain.gain)");
    }

    @Test
    @Tag("tools")
    void aClientWhoseServerDiesReturnsAnError() throws Exception {
        Path driver = build();
        try (ServerSocketChannel mock =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket()))) {
            Process client = new ProcessBuilder(driver.toString(), socket().toString())
                    .redirectErrorStream(true)
                    .start();
            try (SocketChannel session = mock.accept()) {
                session.write(ByteBuffer.allocate(32));
            }
            assertThat(client.inputReader().readLine()).contains("the server has gone");
            assertThat(client.waitFor()).isEqualTo(2);
        }
    }

    @Test
    @Tag("tools")
    void theDpiBenchUsesTheModelAsItsScoreboard() throws Exception {
        Cli.ok("regs export --format systemverilog -o", folder.resolve("regs.sv"));
        Programs.run(folder, "gcc", "-c", LIBRARY.resolve("c55.c"));
        Programs.run(
                folder,
                "verilator",
                "--binary",
                "-j",
                "2",
                "--top-module",
                "scoreboard_tb",
                "regs.sv",
                LIBRARY.resolve("c55_dpi.sv"),
                Checkout.ROOT.resolve("examples/rtl/histogram.sv"),
                LIBRARY.resolve("examples/scoreboard_tb.sv"),
                folder.resolve("c55.o"));
        CompletableFuture<Cli> server = serve("--clients 1");
        assertThat(Programs.run(folder, folder.resolve("obj_dir/Vscoreboard_tb"), "+socket=" + socket()))
                .contains("1024 bins match");
        assertThat(server.get().status()).isZero();
    }

    @Test
    @Tag("tools")
    void trappedVectorAndStringInstructionsMoveWholeWords() throws Exception {
        Assumptions.assumeTrue(System.getProperty("os.arch").equals("amd64"));
        Path program = build(Checkout.ROOT.resolve("testbench/cli/src/test/resources/trapped_copies.c"), "-O2");
        CompletableFuture<Cli> server = serve("--clients 1 --timing-only");
        assertThat(Programs.run(folder, program, socket())).isEqualTo("filled with 5, before 77\n");
        assertThat(server.get().out()).contains("0 errors, 0 warnings");
    }

    @Test
    @Tag("tools")
    @Tag("shared")
    void temperTakesTwentyBitsAPixelAsArmsDriverAllocates() throws Exception {
        Assumptions.assumeTrue(Files.exists(Checkout.SHARED));
        Path program = build(Checkout.SHARED.resolve("cases/temper-20bit.c"), "-w");
        CompletableFuture<Cli> server = serve("--clients 1");
        assertThat(Programs.run(folder, program, socket())).isEqualTo("ok\n");
        assertThat(server.get().status()).isZero();
    }

    /** Runs one feature of the example, and gives the 10-bit green of its last frame but one. */
    private int[] feature(String name, String options) throws Exception {
        CompletableFuture<Cli> server = serve("640x600", "--clients 1 --no-report " + options);
        Programs.run(folder, folder.resolve("driver"), socket(), name);
        assertThat(server.get().out()).as(name).contains("0 errors, 0 warnings, 0 notes");
        IntBuffer words = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("fr-000002.bin")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        return IntStream.range(0, words.limit())
                .map(i -> (words.get(i) >> 10) & 0x3ff)
                .toArray();
    }

    private static double distance(int[] one, int[] other) {
        return IntStream.range(0, one.length)
                .map(i -> Math.abs(one[i] - other[i]))
                .average()
                .orElseThrow();
    }

    @Test
    @Tag("tools")
    void theFeaturesExampleGetsTheLinearPictureBackFromAWideRange() throws Exception {
        build(LIBRARY.resolve("examples/features.c"));
        int[] linear = feature("linear", "");
        Map.of("stitch", "two-exposures", "knee-points", "companded", "table", "companded")
                .forEach((name, scene) -> assertDoesNotThrow(() -> {
                    String option = "--scene " + Checkout.ROOT.resolve("examples/scenes/" + scene + ".yaml");
                    assertThat(distance(linear, feature(name, option)))
                            .as("%s differs only by noise", name)
                            .isLessThan(3);
                    assertThat(distance(linear, feature("linear", option))).isGreaterThan(100);
                }));
        for (String name : List.of("radial-sinter", "finite-temper", "contexts", "y410")) {
            assertThat(feature(name, "")).as(name).hasSameSizeAs(linear).isNotEqualTo(linear);
        }
        assertThat(feature("af-feedback", "")).isEqualTo(linear);
        CompletableFuture<Cli> server = serve("--clients 1 --timing-only");
        assertThat(Programs.run(folder, folder.resolve("driver"), socket(), "shadow"))
                .isEqualTo("2 frame starts were waiting\n");
        assertThat(server.get().out()).contains("0 errors");
    }

    @Test
    @Tag("tools")
    void aContextThatIsSwitchedAFrameLateIsAFinding() throws Exception {
        Path driver = build(LIBRARY.resolve("examples/features.c"));
        CompletableFuture<Cli> server = serve("640x600", "--clients 1 --no-report");
        assertThat(new ProcessBuilder(driver.toString(), socket().toString(), "late-context")
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isEqualTo(1);
        assertThat(server.get().out())
                .contains("error: active-size: top.active_height is 0x258 (600), but input_port.vc_size is 480");
    }

    @Test
    @Tag("tools")
    void theCeuExampleCapturesIntoTwoBuffersInTurn() throws Exception {
        Cli.ok("regs export --format c --device ceu -o", folder.resolve("ceu_regs.h"));
        Path driver = build(LIBRARY.resolve("examples/ceu_continuous.c"));
        CompletableFuture<Cli> server = serve("--clients 1");
        assertThat(Programs.run(folder, driver, socket()).replaceAll("frame . used plane |\n", ""))
                .isEqualTo("BABA");
        assertThat(server.get().out()).contains("0 errors, 0 warnings");
        assertThat(folder.resolve("served/client-1/buffer-000003.bin")).hasSize(640 * 480 * 3 / 2);
    }

    @Test
    @Tag("tools")
    void aCProgramSavesRestoresAndRunsOneStage() throws Exception {
        Path program = build(
                Checkout.ROOT.resolve("testbench/cli/src/test/resources/snapshot_user.c"),
                "-fsanitize=address,undefined");

        for (String mode : List.of("save", "restore", "served")) {
            CompletableFuture<Cli> server = serve("--clients 1 --no-report"
                    + (mode.equals("served") ? " --restore " + folder.resolve("state.c55") : ""));
            // The second buffer lies after the first and its guard page. The pixel is the manual's.
            assertThat(Programs.run(folder, program, socket(), mode)).as(mode).isEqualTo("1234 77 20002000 1300\n");
            assertThat(server.get().status()).isZero();
        }
        serve("800x600", "--clients 1 --restore " + folder.resolve("state.c55"))
                .get()
                .isRefused("state.c55: was saved with the source 640x480");
    }

    @Test
    @Tag("tools")
    void aDpiBenchChecksOneBlockAgainstOneStage() throws Exception {
        Programs.run(folder, "gcc", "-c", LIBRARY.resolve("c55.c"));
        Programs.run(
                folder,
                "verilator",
                "--binary",
                "-j",
                "2",
                "--top-module",
                "stage_tb",
                LIBRARY.resolve("c55_dpi.sv"),
                Checkout.ROOT.resolve("examples/blocks/ccm.sv"),
                LIBRARY.resolve("examples/stage_tb.sv"),
                folder.resolve("c55.o"));
        CompletableFuture<Cli> server = serve("--clients 1 --no-report");

        assertThat(Programs.run(folder, folder.resolve("obj_dir/Vstage_tb"), "+socket=" + socket()))
                .contains("64 pixels match");
        assertThat(server.get().status()).isZero();
    }
}
