package c55.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One frame through the driver, the model and the checker. */
@State(Scope.Thread)
public class FrameBenchmark {
    @Param
    public Workload job = Workload.STANDARD;

    @Param(".")
    public String inputs = ".";

    private @Nullable Camera camera;

    @Setup
    public void start() {
        camera = new Camera(job, new CaptureFiles(Path.of(inputs)));
    }

    @Benchmark
    public void frame() {
        requireNonNull(camera).nextFrame();
    }

    @TearDown
    public void stop() {
        requireNonNull(camera).close();
    }
}
