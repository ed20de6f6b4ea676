package c55.cli;

import static c55.regmap.C55.FR_DMA_WRITER;
import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.TOP;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.C55.WriterMode;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
    private static final Path LIBRARY = Cli.ROOT.resolve("libc55");

    @TempDir
    Path folder;

    private Path socket() {
        return folder.resolve("sock");
    }

    private CompletableFuture<Cli> serve(String options) {
        CompletableFuture<Cli> server = CompletableFuture.supplyAsync(
                () -> Cli.run("serve --size 640x480 --socket", socket(), "--out", folder.resolve("served"), options),
                task -> new Thread(task).start());
        while (!Files.exists(socket()) && !server.isDone()) {
            LockSupport.parkNanos(1_000_000);
        }
        return server;
    }

    private Path build(String... flags) throws Exception {
        Cli.ok("regs export --format c -o", folder.resolve("mali_c55_regs.h"));
        Cli.tool(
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
                                        LIBRARY.resolve("examples/driver.c"),
                                        "-o",
                                        "driver"),
                                Stream.of(flags))
                        .toArray());
        return folder.resolve("driver");
    }

    private static byte[] request(int operation, int option, int a, long b) {
        return ByteBuffer.allocate(16)
                .order(LITTLE_ENDIAN)
                .putInt(operation | option << 8)
                .putInt(a)
                .putLong(b)
                .array();
    }

    private static byte[] hello(int version) {
        return request(
                1,
                0,
                ByteBuffer.wrap("c55s".getBytes(US_ASCII)).order(LITTLE_ENDIAN).getInt(),
                version);
    }

    private SocketChannel connect(byte[]... messages) throws IOException {
        SocketChannel client = SocketChannel.open(UnixDomainSocketAddress.of(socket()));
        for (byte[] message : messages) {
            client.write(ByteBuffer.wrap(message));
        }
        return client;
    }

    private String converse(byte[]... messages) throws IOException {
        try (SocketChannel client = connect(messages)) {
            return new String(Channels.newInputStream(client.shutdownOutput()).readAllBytes(), ISO_8859_1);
        }
    }

    private static ByteBuffer reply(SocketChannel client) throws IOException {
        return ByteBuffer.wrap(Channels.newInputStream(client).readNBytes(32)).order(LITTLE_ENDIAN);
    }

    @ParameterizedTest
    @Tag("tools")
    @CsvSource({"plain,-O2", "plain,'-fsanitize=address,undefined'", "trap,-O2"})
    void theCDriverGetsWhatTheJavaDriverGets(String mode, String flag) throws Exception {
        Assumptions.assumeTrue(
                !mode.equals("trap") || System.getProperty("os.arch").equals("amd64"));
        Path driver = build(flag, "-fno-sanitize-recover=all");
        CompletableFuture<Cli> server = serve("--clients 1");
        Cli.tool(folder, driver, socket(), mode);
        assertThat(server.get().out()).contains("0 errors, 0 warnings, 0 notes");
        assertThat(folder.resolve("served/client-1/report.html"))
                .content()
                .contains("{\"pipe\":\"fr\"", "{\"pipe\":\"ds\"", "\"name\":\"demosaic\"");
        Path java = folder.resolve("java");
        Cli.ok("run --size 640x480 --no-auto --no-preview --fr NV12M --ds RGB565 --frames 10 --out", java);
        assertThat(Cli.files(java).stream().filter(name -> name.endsWith(".bin")))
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
        Cli.tool(folder, "sh", "-c", "\"$0\" sock bug; test $? = 1", driver);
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
        Cli.tool(folder, "gcc", "-c", LIBRARY.resolve("c55.c"));
        Cli.tool(
                folder,
                "verilator",
                "--binary",
                "-j",
                "2",
                "--top-module",
                "scoreboard_tb",
                "regs.sv",
                LIBRARY.resolve("c55_dpi.sv"),
                Cli.ROOT.resolve("examples/rtl/histogram.sv"),
                LIBRARY.resolve("examples/scoreboard_tb.sv"),
                folder.resolve("c55.o"));
        CompletableFuture<Cli> server = serve("--clients 1");
        assertThat(Cli.tool(folder, folder.resolve("obj_dir/Vscoreboard_tb"), "+socket=" + socket()))
                .contains("1024 bins match");
        assertThat(server.get().status()).isZero();
    }

    @Test
    void eachBadClientIsToldWhyAndTheNextIsServed() throws Exception {
        CompletableFuture<Cli> server = serve("--clients 8");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket())))
                .isEqualTo("rw-------");
        byte[] on = request(7, 1, 0, 0);
        byte[] memory = request(11, 0, 0x40000000, 4096);
        byte[][] streaming = {
            hello(1),
            on,
            request(4, 4, FR_DMA_WRITER.bank0Base.address(), 0x50000000),
            request(4, 4, FR_DMA_WRITER.baseMode.address(), FR_DMA_WRITER.frameWriteOn.insert(WriterMode.RGB565, 1)),
            request(4, 4, INPUT_PORT.modeRequest.address(), 1),
            request(8, 1, 0, 0),
            request(9, 0, 0, 20_000),
            request(9, 0, 0, 2_000_000)
        };
        assertThat(converse(hello(2))).contains("version 2");
        assertThat(converse("GET / HTTP/1.1\r\n".getBytes(US_ASCII))).contains("not a c55 hello");
        assertThat(converse(hello(1), new byte[5])).contains("cut short");
        assertThat(converse(hello(1), request(6, 0, 0, 1L << 40))).contains("up to 262144 bytes");
        assertThat(converse(hello(1), memory, request(12, 0, 0x40000800, 4096))).contains("outside the DMA memory");
        assertThat(converse(streaming)).contains("DMA outside the mapped buffers");
        assertThat(converse(hello(1), on, streaming[4], streaming[5], streaming[6]))
                .contains("went away");
        assertThat(folder.resolve("served/client-7/trace.txt"))
                .content()
                .contains("FRAME ping")
                .doesNotContain("FRAME end");
        try (SocketChannel client = connect(hello(1), memory, on, request(3, 2, TOP.activeWidth.address() + 2, 0))) {
            reply(client);
            Path file = Path.of(new String(
                    Channels.newInputStream(client).readNBytes(reply(client).getInt(4)), UTF_8));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            assertThat(reply(client).getLong(8)).isEqualTo(1080);
            client.write(ByteBuffer.wrap(request(2, 0, 0, 0)));
            assertThat(reply(client).getLong(8)).isOne();
            assertThat(file).doesNotExist();
        }
        assertThat(server.get().out()).contains("access-width");
        assertThat(socket()).doesNotExist();
        Cli.run("serve --socket", Files.writeString(socket(), "mine")).isRefused("there already");
    }

    @Test
    void aFreeRunningServerInterruptsUnasked() throws Exception {
        CompletableFuture<Cli> server = serve("--clients 1 --free-running --timing-only");
        try (SocketChannel client = connect(
                hello(1),
                request(7, 1, 0, 0),
                request(13, 1, 0, 0),
                request(4, 4, INPUT_PORT.modeRequest.address(), 1),
                request(8, 1, 0, 0))) {
            reply(client);
            reply(client);
            ByteBuffer notice = reply(client);
            assertThat(List.of(notice.getInt(0), notice.getInt(24))).containsExactly(2, 1);
        }
        assertThat(server.get().status()).isOne();
    }
}
