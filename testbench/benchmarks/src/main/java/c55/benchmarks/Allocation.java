package c55.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.LongStream;

/** Prints the bytes that all threads allocate for a frame of the standard job. JMH's profiler would count its own too. */
final class Allocation {
    private static final int FRAMES = 400;

    private Allocation() {}

    /** Takes the folder of inputs. */
    public static void main(String[] args) {
        try (Camera camera = new Camera(Workload.STANDARD, new CaptureFiles(Path.of(args[0])))) {
            stream(camera);
            System.out.println(stream(camera) / FRAMES);
        }
    }

    private static long stream(Camera camera) {
        long before = allocated();
        for (int i = 0; i < FRAMES; i++) {
            camera.nextFrame();
        }
        return allocated() - before;
    }

    private static long allocated() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        return LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .sum();
    }
}
