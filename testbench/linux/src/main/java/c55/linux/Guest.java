package c55.linux;

import static java.util.stream.Collectors.joining;

import c55.io.ScratchFolder;
import c55.linux.build.Children;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The running kernel, which is an ordinary process. */
final class Guest implements AutoCloseable {
    /** The kernel logs to its standard error, so the command's three streams move up to 3, 4 and 5. */
    private static final String MOVE_STREAMS =
            "ulimit -c 0; log=$1; shift; exec \"$@\" 3<&0 4>&1 5>&2 </dev/null >>\"$log\" 2>&1";

    private static final String DEBUGGER_SCRIPT = """
            handle SIGSEGV SIGUSR1 SIGIO SIGCHLD SIGALRM SIGWINCH nostop noprint pass
            set variable c55_held = 0
            directory %s
            """;

    private final LinuxOptions options;
    private final ScratchFolder scratch;
    private final Process process;

    /** {@code terminal} is the rows and columns of one that the command is to have. */
    Guest(
            LinuxOptions options,
            GuestJob job,
            ScratchFolder scratch,
            Path socket,
            Path out,
            Path log,
            Optional<String> terminal)
            throws IOException {
        this.options = options;
        this.scratch = scratch;
        Path init = Files.copy(options.built().tools().resolve("init"), scratch.resolve("init"));
        Files.writeString(scratch.resolve("init.job"), entries(job, out, terminal));
        DeviceTree.Ram ram = job instanceof GuestJob.Kept ? DeviceTree.Ram.SMALL : DeviceTree.Ram.WHOLE;
        Path source = Files.writeString(
                scratch.resolve("board.dts"),
                DeviceTree.source(
                        job.input(), options.setup(), options.session().profile(), ram));
        Path tree = scratch.resolve("board.dtb");
        Children.output(new ProcessBuilder(
                options.kernel().deviceTreeCompiler().toString(), "-q", "-o", tree.toString(), source.toString()));
        ProcessBuilder builder = Children.tied(
                "KILL",
                "sh",
                "-c",
                MOVE_STREAMS,
                "sh",
                log.toAbsolutePath().toString(),
                options.kernel().program().toString(),
                "mem=" + ram.mib() + "M",
                "dtb=" + tree,
                "uml_dir=" + scratch.resolve("uml"),
                "init=\"" + init + "\"",
                "rootfstype=hostfs",
                "ro",
                "time-travel=inf-cpu",
                "seccomp=auto",
                "norandmaps",
                "lpj=1000000",
                "console=host",
                "con=null",
                "kmemleak.verbose=1",
                "no_console_suspend",
                "c55.fail="
                        + options.setup().failures().stream()
                                .map(site -> "fail," + site.what().ordinal() + "," + site.nth() + "," + site.function()
                                        + ";")
                                .collect(joining()),
                "quiet",
                "ignore_loglevel");
        if (job instanceof GuestJob.Kept) {
            builder.command().addAll(List.of("c55.kept=1", "kmemleak=off", "dma_debug_entries=1024"));
            builder.environment().put("C55_KEPT", "1");
        }
        builder.environment().put("C55_LINK", socket.toString());
        // The guest's RAM is a file here, which has no name and so cannot be left behind.
        builder.environment().put("TMPDIR", scratch.resolve("").toString());
        if (options.debugger()) {
            builder.environment().put("C55_HOLD", "1");
        }
        builder.inheritIO();
        options.setup().workplace().ifPresent(folder -> {
            builder.redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve(GuestSetup.OUTPUT).toFile());
            builder.environment().putAll(Map.of("GCOV_PREFIX", folder.toString(), "GCOV_PREFIX_STRIP", "99"));
        });
        process = builder.start();
    }

    /** The command line that attaches gdb and lets the kernel go on. */
    String debuggerCommand() throws IOException {
        return "gdb -x "
                + Files.writeString(
                        scratch.resolve("gdbinit"),
                        DEBUGGER_SCRIPT.formatted(options.kernel().products())) + " -p " + process.pid() + " "
                + options.kernel().program();
    }

    /** Closes something when the kernel ends, so that nobody waits for it any longer. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void whenEnded(Closeable waiting) {
        process.onExit().thenRun(() -> {
            try {
                waiting.close();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    /** The guest's own processes die with the kernel. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** In the form that {@code guest/init.c} reads. */
    private String entries(GuestJob job, Path out, Optional<String> terminal) throws IOException {
        Path here = options.setup().workplace().orElse(Path.of("")).toRealPath();
        Map<String, String> variables = new TreeMap<>(System.getenv());
        variables.put(
                "PATH",
                options.built().programs().stream().map(folder -> folder + ":").collect(joining())
                        + variables.getOrDefault("PATH", "/usr/bin:/bin"));
        variables.put("TMPDIR", "/dev/shm");
        variables.putAll(options.setup().variables());
        List<String> entries = new ArrayList<>(List.of("W" + here));
        if (!out.toRealPath().startsWith(here)) {
            entries.add(0, "W" + out.toRealPath());
        }
        entries.add("D" + here);
        variables.forEach((name, value) -> entries.add("E" + name + "=" + value));
        terminal.ifPresent(size -> entries.add("T" + size));
        if (job instanceof GuestJob.Calls calls) {
            // Mounted again, in case the guest's own /dev/shm has covered it.
            entries.add("W" + scratch.resolve(""));
            entries.add("A" + options.built().tools().resolve("player"));
            entries.add("A" + Files.write(scratch.resolve("calls"), calls.lines()));
        } else if (job instanceof GuestJob.Kept) {
            entries.add("A" + options.built().tools().resolve("player"));
            entries.add("A/dev/c55-report");
        } else if (job instanceof GuestJob.Command command) {
            (command.words().isEmpty() ? List.of("bash") : command.words()).forEach(word -> entries.add("A" + word));
        }
        return String.join("\0", entries) + "\0";
    }
}
