package c55.cli;

import c55.io.ScratchFolder;
import c55.model.BoardState;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Keeps the compiled model between runs. {@code lib/resident.sh} has the other half, and says how a run is handed over. */
@Command(
        name = "resident",
        description =
                "Waits in this folder and carries out each c55 run that is given there, so that later runs start with compiled code.",
        footer = {"", "Example:", "  c55 resident -- true"})
final class ResidentCommand extends Subcommand {
    @Parameters(
            paramLabel = "COMMAND",
            description = "After --, a program to stay for, such as make or a shell. Default: stay until stopped.")
    List<String> command = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
        Path here = Path.of(".");
        try {
            ScratchFolder.sweep(here, abandoned -> {});
            try (ScratchFolder desk = new ScratchFolder(here, "resident")) {
                if (new ProcessBuilder("bash", "-c", "mkfifo requests alive && echo \"$(umask && ulimit -f)\" >limits")
                                .directory(desk.resolve("").toFile())
                                .inheritIO()
                                .start()
                                .waitFor()
                        != 0) {
                    throw new InputException("this folder cannot hold a named pipe; work in a folder on a local disk");
                }
                Files.createSymbolicLink(
                        desk.resolve("jar"),
                        Path.of(System.getProperty("java.class.path").split(":", -1)[0])
                                .toAbsolutePath());
                BoardState.expectPixels(Long.MAX_VALUE);
                System.setProperty("c55.terminal", "false");
                // Open both ways, so that neither side waits for the other to open a pipe.
                RandomAccessFile requests =
                        new RandomAccessFile(desk.resolve("requests").toFile(), "rw");
                RandomAccessFile alive =
                        new RandomAccessFile(desk.resolve("alive").toFile(), "rw");
                Thread server = new Thread(() -> serve(desk, requests, alive), "c55-resident");
                server.setDaemon(true);
                server.start();
                Files.createFile(desk.resolve("ready"));
                if (command.isEmpty()) {
                    note("each c55 run in this folder now goes through this process");
                    server.join();
                    return Main.BAD_INPUT;
                }
                return start().waitFor();
            }
        } catch (IOException failure) {
            throw InputException.writing(here, failure);
        }
    }

    private Process start() {
        try {
            return new ProcessBuilder(command).inheritIO().start();
        } catch (IOException failure) {
            throw new InputException(command.get(0) + ": cannot be started; check its name");
        }
    }

    /** Callers know that this process lives because it holds {@code alive} open. */
    private void serve(ScratchFolder desk, RandomAccessFile requests, RandomAccessFile alive) {
        Semaphore free = new Semaphore(1);
        try (alive) {
            for (String name = requests.readLine(); name != null; name = requests.readLine()) {
                Thread worker = new Thread(new ResidentJob(desk.resolve(name), free), "c55-run");
                worker.setDaemon(true);
                worker.start();
            }
        } catch (IOException failure) {
            err().println("c55: the resident process cannot go on: " + InputException.reason(failure));
            System.exit(Main.BAD_INPUT);
        }
    }
}
