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
import java.time.Duration;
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

    /** As {@code board/host.h} has it. */
    static final int CONFINED_RAM = 7;

    private static final String DEBUGGER_SCRIPT = """
            handle SIGSEGV SIGUSR1 SIGIO SIGCHLD SIGALRM SIGWINCH nostop noprint pass
            set variable c55_held = 0
            directory %s
            """;

    private final LinuxOptions options;
    private final ScratchFolder scratch;
    private final Process process;
    private final Spin spin = new Spin();
    private volatile Optional<ProcessHandle> kernel = Optional.empty();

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
        GuestAccess access = GuestAccess.of(options, job, scratch.resolve(""), out);
        Path init = Files.copy(options.built().tools().resolve("init"), scratch.resolve("init"));
        Files.writeString(scratch.resolve("init.job"), entries(job, access, terminal));
        DeviceTree.Ram ram = job instanceof GuestJob.Kept ? DeviceTree.Ram.SMALL : DeviceTree.Ram.WHOLE;
        Path source = Files.writeString(
                scratch.resolve("board.dts"),
                DeviceTree.source(
                        job.input(), options.setup(), options.session().profile(), ram));
        Path tree = scratch.resolve("board.dtb");
        Children.output(options.built()
                .sandbox()
                .writingPlainFiles(scratch.resolve(""))
                .program(
                        options.kernel().deviceTreeCompiler().toString(),
                        "-q",
                        "-o",
                        tree.toString(),
                        source.toString()));
        List<String> words = new ArrayList<>(List.of(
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
                "ignore_loglevel"));
        if (job instanceof GuestJob.Kept) {
            words.addAll(List.of("c55.kept=1", "kmemleak=off", "dma_debug_entries=1024"));
        }
        ProcessBuilder builder = Children.tied(
                isConfined() ? "TERM" : "KILL",
                "sh",
                "-c",
                MOVE_STREAMS,
                "sh",
                log.toAbsolutePath().toString());
        builder.command().addAll(access.sandbox().linkedTo(socket).around(words));
        builder.environment().clear();
        builder.environment().putAll(access.sandbox().environment());
        if (job instanceof GuestJob.Kept) {
            builder.environment().put("C55_KEPT", "1");
        }
        if (!isConfined()) {
            builder.environment().put("C55_LINK", socket.toString());
        }
        // The guest's RAM is a file here, which has no name and so cannot be left behind.
        builder.environment().put("TMPDIR", scratch.resolve("").toString());
        if (options.debugger()) {
            builder.environment().put("C55_HOLD", "1");
        }
        builder.inheritIO();
        options.setup().workplace().ifPresent(workplace -> {
            builder.redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true)
                    .redirectOutput(workplace.output().toFile());
            builder.environment().put("GCOV_PREFIX", workplace.counts().toString());
        });
        process = builder.start();
    }

    private boolean isConfined() {
        return options.built().sandbox().isOn();
    }

    /** In the sandbox, the kernel is the child of the process that was started. */
    private Optional<ProcessHandle> kernel() {
        if (kernel.isEmpty()) {
            kernel = isConfined() ? process.children().findFirst() : Optional.of(process.toHandle());
        }
        return kernel;
    }

    /** The file that the kernel says is its RAM. One in the sandbox is not believed. */
    Path ram(int pid, long descriptor) {
        return Path.of("/proc/" + (isConfined() ? process.pid() + "/fd/" + CONFINED_RAM : pid + "/fd/" + descriptor));
    }

    boolean spins(long steps) {
        return kernel().filter(own -> spin.isSeenIn(steps, timeOf(own), () -> own.descendants()
                        .map(Guest::timeOf)
                        .reduce(Duration.ZERO, Duration::plus)))
                .isPresent();
    }

    private static Duration timeOf(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** The command line that attaches gdb and lets the kernel go on. */
    String debuggerCommand() throws IOException {
        return "gdb -x "
                + Files.writeString(
                        scratch.resolve("gdbinit"),
                        DEBUGGER_SCRIPT.formatted(options.kernel().products())) + " -p "
                + kernel().orElseThrow().pid() + " "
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

    /** The guest's own processes die with the kernel. The sandbox ends them all when it is asked to. */
    @Override
    public void close() {
        if (isConfined()) {
            process.destroy();
        } else {
            process.destroyForcibly();
        }
        process.onExit().join();
    }

    /** In the form that {@code guest/init.c} reads. */
    private String entries(GuestJob job, GuestAccess access, Optional<String> terminal) throws IOException {
        Map<String, String> variables = new TreeMap<>(access.variables());
        variables.put(
                "PATH",
                options.built().programs().stream().map(folder -> folder + ":").collect(joining())
                        + variables.getOrDefault("PATH", "/usr/bin:/bin"));
        variables.put("TMPDIR", "/dev/shm");
        variables.putAll(options.setup().variables());
        List<String> entries = new ArrayList<>();
        access.writable().forEach(folder -> entries.add("W" + folder));
        entries.add("D" + access.here());
        variables.forEach((name, value) -> entries.add("E" + name + "=" + value));
        if (options.setup().board().startsAtOnce()) {
            entries.add("N");
        }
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
