package c55.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one round: each JMH benchmark in a new JVM, with the peers next to the job that they are compared with. */
record Contest(Path root, CaptureFiles inputs) {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final int SECONDS = 3;
    private static final int PROCESS_RUNS = 5;

    Round round() throws IOException, RunnerException {
        Map<Workload, Double> frame = new EnumMap<>(Workload.class);
        double libRaw = peer("libraw");
        double before = peer("opencv");
        frame.put(Workload.STANDARD, millis(job(Workload.STANDARD)));
        double python = python("camera.py", inputs.file(Workload.SIZE).toString(), "9", Integer.toString(SECONDS));
        double openCv = (before + peer("opencv")) / 2;
        for (Workload job : EnumSet.complementOf(EnumSet.of(Workload.STANDARD))) {
            frame.put(job, millis(job(job)));
        }
        return new Round(
                frame,
                python,
                openCv,
                libRaw,
                millis(options(CopyBenchmark.class, 1)),
                millis(job(Workload.STANDARD).jvmArgsAppend("-Dc55.simd=off")),
                millis(job(Workload.ONE_THREAD).threads(Workload.THREADS)),
                millis(options(RegisterBenchmark.class, 1)),
                allocation(),
                processes());
    }

    private double allocation() throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Allocation.class.getName(), "."));
        List<String> lines = output(command.toArray(String[]::new)).lines().toList();
        return Double.parseDouble(lines.get(lines.size() - 1));
    }

    private Round.Processes processes() throws IOException {
        String c55 = root.resolve("c55").toString();
        output(
                c55,
                "run",
                "--input",
                inputs.file(Workload.SIZE).toString(),
                "--input-format",
                "SRGGB10",
                "--frames",
                "1");
        return new Round.Processes(
                process(
                        JAVA,
                        "-cp",
                        root.resolve("testbench/benchmarks/target/classes").toString(),
                        Nothing.class.getName()),
                process(c55, "regs", "show", "top.active_width"),
                process(c55, "stats", "out/stats-000000.bin"));
    }

    private double peer(String name) throws IOException {
        return python(
                "peers.py",
                name,
                inputs.file(Workload.SIZE).toString(),
                Integer.toString(Workload.THREADS),
                Integer.toString(SECONDS));
    }

    private double python(String script, String... arguments) throws IOException {
        // Debian's OpenCV is installed for Debian's Python.
        return Double.parseDouble(output(Stream.concat(
                        Stream.of(
                                System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                                root.resolve("testbench/benchmarks/" + script).toString()),
                        Stream.of(arguments))
                .toArray(String[]::new)));
    }

    private double process(String... command) throws IOException {
        double[] millis = new double[PROCESS_RUNS];
        for (int i = 0; i < millis.length; i++) {
            long start = System.nanoTime();
            output(command);
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        return Suite.median(millis);
    }

    private String output(String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(inputs.folder().toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return output;
    }

    /** The warm-up is long enough for the vector kernels to be taken up and compiled. */
    private ChainedOptionsBuilder job(Workload job) {
        return options(FrameBenchmark.class, job == Workload.TIMING_ONLY ? 2 : 9)
                .param("job", job.name())
                .param("inputs", inputs.folder().toString());
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark, int warmUpSeconds) {
        return new OptionsBuilder()
                .include(benchmark.getSimpleName())
                .forks(1)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(1)
                .warmupTime(TimeValue.seconds(warmUpSeconds))
                .measurementIterations(1)
                .measurementTime(TimeValue.seconds(SECONDS))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static double millis(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    }
}
