package c55.benchmarks;

import c55.regmap.Size;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.runner.RunnerException;

/** Prints each measure's median and range. A ratio is taken within a round, since a shared machine's speed drifts. */
final class Suite {
    private record Measure(String name, ToDoubleFunction<Round> value) {}

    private static final double LARGEST_OVER_1080P =
            (double) Size.MAX.width() * Size.MAX.height() / Workload.SIZE.width() / Workload.SIZE.height();

    private static final List<Measure> MEASURES = List.of(
            new Measure("standard job, frames a second", r -> 1000 / r.standard()),
            new Measure("  times the OpenCV chain's", r -> r.openCv() / r.standard()),
            new Measure("  times LibRaw's", r -> r.libRaw() / r.standard()),
            new Measure("  its time over a memory copy's", r -> r.standard() / r.copy()),
            new Measure("  times its own on plain loops", r -> r.plainLoops() / r.standard()),
            new Measure("two threads against one", r -> r.of(Workload.ONE_THREAD) / r.standard()),
            new Measure(
                    "  two separate one-thread jobs against one", r -> 2 * r.of(Workload.ONE_THREAD) / r.twoAtOnce()),
            new Measure("with ds at 640x480, share of standard speed", r -> r.standard() / r.of(Workload.SCALED)),
            new Measure("every stage on, share of standard speed", r -> r.standard() / r.of(Workload.EVERY_STAGE)),
            new Measure("  times the OpenCV chain's", r -> r.openCv() / r.of(Workload.EVERY_STAGE)),
            new Measure("from Python, share of standard speed", r -> r.standard() / r.python()),
            new Measure(
                    "time a pixel at 8192x8192 against 1080p",
                    r -> r.of(Workload.LARGEST) / LARGEST_OVER_1080P / r.standard()),
            new Measure("timing only, frames a second", r -> 1000 / r.of(Workload.TIMING_ONLY)),
            new Measure("register accesses, millions a second", r -> 1e-3 / r.access()),
            new Measure("bytes allocated a frame", Round::allocatedBytes),
            new Measure(
                    "c55 regs show, times an empty program",
                    r -> r.processes().regsShow() / r.processes().empty()),
            new Measure(
                    "c55 stats, times an empty program",
                    r -> r.processes().stats() / r.processes().empty()),
            new Measure("OpenCV chain, ms", Round::openCv),
            new Measure("LibRaw, ms", Round::libRaw),
            new Measure("empty Java program, ms", r -> r.processes().empty()));

    private Suite() {}

    /** Takes the checkout and the number of rounds. It works in the folder of {@link CaptureFiles}. */
    public static void main(String[] args) throws IOException, RunnerException {
        CaptureFiles inputs = new CaptureFiles(Path.of("").toAbsolutePath());

        List<Round> rounds = new ArrayList<>();
        for (int i = 1; i <= Integer.parseInt(args[1]); i++) {
            System.err.println("round " + i + " of " + args[1]);
            rounds.add(new Contest(Path.of(args[0]), inputs).round());
        }
        System.out.printf(Locale.ROOT, "%-48s%10s%10s%10s%n", "== The model", "median", "least", "most");
        for (Measure measure : MEASURES) {
            double[] values =
                    rounds.stream().mapToDouble(measure.value()).sorted().toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%-48s%10.2f%10.2f%10.2f%n",
                    measure.name(),
                    median(values),
                    values[0],
                    values[values.length - 1]);
        }
    }

    static double median(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
