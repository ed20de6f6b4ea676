package c55.cli;

import c55.io.Numbers;
import c55.serve.ServeOptions;
import c55.serve.Server;
import c55.testbench.frames.InputPath;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description =
                "Puts the bare model behind a Unix socket, for a C driver or an RTL bench, with the checker watching.",
        sortOptions = false,
        footer = {"", "Example:", "  c55 serve --socket c55.sock --size 640x480 --clients 0"})
final class ServeCommand extends Subcommand {
    @Writes
    @Option(names = "--socket", required = true, paramLabel = "PATH", description = "Where to listen.")
    Path socket = Path.of("");

    @Option(
            names = "--clients",
            paramLabel = "N",
            description =
                    "Exit after this many, with status 1 if any had an error; 0 only tries the options. Default: serve until stopped.")
    @Nullable
    String clients;

    @Option(
            names = "--free-running",
            description =
                    "Pace frames by the wall clock. Otherwise time passes only when the client asks, and runs repeat exactly.")
    boolean freeRunning;

    @Option(
            names = "--restore",
            paramLabel = "FILE",
            description =
                    "Start each client from a snapshot. Give the input, scene and profile that it was saved with.")
    @Nullable
    Path snapshot;

    @Option(
            names = "--until-eof",
            description =
                    "Stop when standard input ends, so that the server does not outlive the program that started it.")
    boolean tied;

    @Mixin
    SessionOptions session = new SessionOptions();

    @Mixin
    FaultOptions faults = new FaultOptions();

    @Option(
            names = "--undefined-bits",
            paramLabel = "SEED",
            description = "Fill the undefined bits of the statistics with noise.")
    @Nullable
    Long noiseSeed;

    @Option(names = "--vcd", description = "Write a waveform for each client.")
    boolean waveform;

    @Writes
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Each client's trace, findings and buffers go in a folder here. Default: out.")
    Path out = Path.of("out");

    @Override
    public Integer call() {
        long count = clients == null ? Long.MAX_VALUE : Numbers.integer(clients, "--clients", 0, Integer.MAX_VALUE);
        boolean clean = true;
        try (SessionOptions opened = session;
                Server server = new Server(
                        socket,
                        new ServeOptions(
                                opened.board(
                                        this,
                                        InputPath.SENSOR,
                                        faults.plan(),
                                        noiseSeed == null ? OptionalLong.empty() : OptionalLong.of(noiseSeed)),
                                session.watchers(session.soc.profile()),
                                freeRunning,
                                waveform,
                                out,
                                guard,
                                snapshot))) {
            if (tied) {
                exitWithStandardInput();
            }
            note("listening on " + socket);
            for (long served = 0; served < count; served++) {
                clean &= server.serveNext(out());
            }
        }
        return clean ? Main.FINE : Main.FINDING;
    }

    private static void exitWithStandardInput() {
        Thread watch = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException closed) {
                        LoggerFactory.getLogger(ServeCommand.class).debug("standard input has failed", closed);
                    }
                    System.exit(Main.FINE);
                },
                "c55-input");
        watch.setDaemon(true);
        watch.start();
    }
}
