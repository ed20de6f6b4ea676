package c55.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** Times in milliseconds, but for the allocation, all taken within two minutes of each other. */
record Round(
        Map<Workload, Double> frame,
        double python,
        double openCv,
        double libRaw,
        double copy,
        double plainLoops,
        double twoAtOnce,
        double access,
        double allocatedBytes,
        Processes processes) {
    /** Whole processes. */
    record Processes(double empty, double regsShow, double stats) {}

    double of(Workload job) {
        return requireNonNull(frame.get(job));
    }

    double standard() {
        return of(Workload.STANDARD);
    }
}
