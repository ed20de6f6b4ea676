package c55.benchmarks;

import static c55.regmap.C55.MESH_SHADING_MEM;

import c55.model.Board;
import c55.regmap.wire.RegisterBus;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Writes and reads over the bare model's timed bus. */
@State(Scope.Benchmark)
public class RegisterBenchmark {
    private static final int WORDS = 1024;

    private final Board board = Board.builder().timingOnly(true).build();
    private final RegisterBus registers = board.isp().registers();
    private int value;

    @Setup
    public void start() {
        board.isp().power(true);
    }

    @Benchmark
    @OperationsPerInvocation(2 * WORDS)
    public int access() {
        int sum = 0;
        for (int i = 0; i < WORDS; i++) {
            int offset = MESH_SHADING_MEM.wordAddress(i);
            registers.write(offset, value++);
            sum += registers.read(offset);
        }
        return sum;
    }

    @TearDown
    public void stop() {
        board.close();
    }
}
