package c55.linux;

import static java.util.Objects.requireNonNull;

import c55.io.ScratchFolder;
import c55.model.Board;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One life of the guest on a board, from its start to its end. */
final class Boot implements AutoCloseable {
    /** How long a guest that has timed out gets to say what it was doing. One that only computes never does. */
    private static final Duration LAST_WORDS = Duration.ofSeconds(2);

    private static final long LOOK_EVERY_MILLIS = 250;
    private static final ScheduledExecutorService TIMER = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "guests' timer");
        thread.setDaemon(true);
        return thread;
    });

    private final LinuxOptions options;
    private final ScratchFolder scratch;
    private final ScratchFolder sockets;
    private final GuestJob job;
    private final DriverOrigins origins;
    private @Nullable SocketChannel channel;
    private @Nullable Future<?> watch;
    private volatile Ending ending = Ending.BY_ITSELF;
    private volatile long deadline;
    private volatile long givenUpAt;
    private volatile boolean isWaitedFor;
    private volatile @Nullable Guest running;
    private volatile @Nullable BoardLink serving;

    Boot(LinuxOptions options, GuestJob job, Symbols symbols) throws IOException {
        this.options = options;
        this.job = job;

        origins = new DriverOrigins(symbols::at);
        scratch = GuestFolders.forPrograms(options.built());
        sockets = GuestFolders.forSocket();
    }

    DriverOrigins origins() {
        return origins;
    }

    /**
     * Returns the command's exit status, or nothing if the guest ended without one.
     *
     * @param out a folder that the guest may write to
     */
    OptionalInt run(Board board, Path out, Path log, PrintWriter err, GuestWatcher watcher, GuestReports reports)
            throws IOException {
        try (Terminal terminal = job instanceof GuestJob.Command command
                        && command.words().isEmpty()
                        && Boolean.getBoolean("c55.interactive")
                ? new Terminal()
                : null) {
            startTimeout();
            BoardLink link =
                    start(board, out, log, Optional.ofNullable(terminal).map(each -> each.size), watcher, reports);
            if (link == null) {
                return OptionalInt.empty();
            }
            if (options.debugger()) {
                err.println("c55: the kernel waits, with the model's clock held. In another terminal, run:\n  "
                        + requireNonNull(running).debuggerCommand());
            }
            return link.serve();
        } finally {
            stop();
        }
    }

    /** Null if the kernel has ended before it called. */
    @Nullable
    BoardLink start(
            Board board, Path out, Path log, Optional<String> terminal, GuestWatcher watcher, GuestReports reports)
            throws IOException {
        Path socket = sockets.resolve("link");
        try (ServerSocketChannel server =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket))) {
            Guest guest = new Guest(options, job, scratch, socket, out, log, terminal);
            running = guest;
            guest.whenEnded(server);
            channel = server.accept();
            BoardLink link =
                    new BoardLink(channel, guest, board, options.setup().board().camera(), origins, watcher, reports);
            if (!(job instanceof GuestJob.Command)) {
                link.expectCalls();
            }
            serving = link;
            return link;
        } catch (ClosedChannelException neverConnected) {
            return null;
        }
    }

    /** Begins the time-out, or begins it again. */
    void startTimeout() {
        deadline = System.nanoTime() + options.timeout().orElse(Duration.ZERO).toNanos();
        isWaitedFor = true;
        if (watch == null) {
            watch = TIMER.scheduleWithFixedDelay(
                    this::look, LOOK_EVERY_MILLIS, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    void cancelTimeout() {
        isWaitedFor = false;
    }

    private void look() {
        long now = System.nanoTime();
        Guest guest = running;
        BoardLink link = serving;
        if (!isWaitedFor || guest == null) {
            return;
        }
        if (ending != Ending.BY_ITSELF) {
            if (now - givenUpAt > LAST_WORDS.toNanos()) {
                stop();
            }
            return;
        }
        if (!options.debugger() && guest.spins(link == null ? 0 : link.steps())) {
            ending = Ending.SPINNING;
        } else if (options.timeout().isPresent() && now - deadline > 0) {
            ending = Ending.TIMED_OUT;
        } else {
            return;
        }
        givenUpAt = now;
        if (link != null) {
            link.askForLastWords();
        }
    }

    boolean wasGivenUp() {
        BoardLink link = serving;
        return link != null && link.wantsLastWords();
    }

    Ending ending() {
        return ending;
    }

    /** May be called from any thread. */
    void stop() {
        Guest guest = running;
        if (guest != null) {
            guest.close();
        }
    }

    @Override
    public void close() throws IOException {
        if (watch != null) {
            watch.cancel(false);
        }
        stop();
        if (channel != null) {
            channel.close();
        }
        scratch.close();
        sockets.close();
    }
}
