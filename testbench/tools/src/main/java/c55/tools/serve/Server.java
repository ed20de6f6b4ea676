package c55.tools.serve;

import static java.util.Objects.requireNonNull;

import c55.io.ExitCleanup;
import c55.tools.session.OutputFolder;
import c55.tools.session.Session;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Listens on a Unix socket that only its owner can use, and serves one client after another. */
public final class Server implements AutoCloseable {
    private final Path socket;
    private final ServeOptions options;
    private final ServerSocketChannel listener;
    private final ExitCleanup cleanup;
    private int clients;

    public Server(Path socket, ServeOptions options) {
        this.socket = socket;
        this.options = options;
        // A misspelt rule should stop the server, and not its first client.
        new Session("serve", "", options.session()).liveChecker().finish();
        if (Files.exists(socket, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(socket + ": is there already; if no server is using it, remove it");
        }
        try {
            listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            bindPrivately();
        } catch (IOException failure) {
            throw InputException.writing(socket, failure);
        }
        cleanup = new ExitCleanup(socket);
    }

    /** Waits for a client and serves it to its end. Returns whether its session was free of errors. */
    public boolean serveNext(PrintWriter summary) {
        try (Connection client = new Connection(listener.accept(), options.freeRunning());
                OutputFolder folder = new OutputFolder(options.out().resolve("client-" + ++clients))) {
            return new ClientSession(options, folder).run(client, summary);
        } catch (IOException failure) {
            throw InputException.writing(options.out(), failure);
        } catch (UncheckedIOException failure) {
            throw InputException.writing(options.out(), requireNonNull(failure.getCause()));
        }
    }

    @Override
    public void close() {
        try (cleanup) {
            listener.close();
        } catch (IOException failure) {
            throw InputException.writing(socket, failure);
        }
    }

    /** A socket is made with the umask's permissions, so it is made where no one else can reach it, and then moved. */
    private void bindPrivately() throws IOException {
        Path hidden = Files.createDirectory(
                socket.resolveSibling(".c55-" + ProcessHandle.current().pid()),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        ExitCleanup scratch = new ExitCleanup(hidden);
        try (scratch) {
            listener.bind(UnixDomainSocketAddress.of(hidden.resolve("s")));
            Files.setPosixFilePermissions(hidden.resolve("s"), PosixFilePermissions.fromString("rw-------"));
            Files.move(hidden.resolve("s"), socket);
        }
    }
}
