package c55.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The limit: a plain copy of as many bytes as the standard job reads and writes. */
@State(Scope.Benchmark)
public class CopyBenchmark {
    private final byte[] from = new byte[Workload.SIZE.width() * Workload.SIZE.height() * 7 / 2];
    private final byte[] to = new byte[from.length];

    @Benchmark
    public byte[] copy() {
        System.arraycopy(from, 0, to, 0, from.length);
        return to;
    }
}
