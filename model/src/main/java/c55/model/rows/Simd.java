package c55.model.rows;

import c55.regmap.Size;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decides when stages use the {@link Kernels}. Either way the bytes are the same.
 *
 * <p>The Vector API is very slow until it has been compiled, so by default it waits until the process has done enough work
 * to make that worth paying for. {@code -Dc55.simd=on} or {@code off} overrides that.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";
    private static final long WORTHWHILE_PIXELS = 200_000_000;

    /** With fewer, or on another architecture, JDK 17 lacks instructions that the kernels use. */
    private static final int LEAST_LANES = 8;

    private static final String CHOICE = System.getProperty("c55.simd", "auto");
    private static final AtomicLong PIXELS = new AtomicLong();

    private static volatile @Nullable Kernels kernels;

    private Simd() {}

    /** Null while plain loops are to be used. */
    public static @Nullable Kernels kernels() {
        return kernels;
    }

    /** Counts a frame that is about to be processed. */
    public static void expect(Size frame) {
        long threshold = CHOICE.equals("on") ? 0 : WORTHWHILE_PIXELS;
        long pixels = (long) frame.width() * frame.height();
        long before = PIXELS.getAndAdd(pixels);
        if (before <= threshold && threshold < before + pixels && !CHOICE.equals("off")) {
            kernels = load();
        }
    }

    private static @Nullable Kernels load() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // A jar's manifest cannot add a module, but it can export this method, which does.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Kernels loaded = Class.forName("c55.model.simd.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getConstructor()
                    .newInstance();
            boolean suits = loaded.lanes() >= LEAST_LANES
                    && System.getProperty("os.arch", "").matches("amd64|x86_64");
            return (suits || CHOICE.equals("on")) && loaded.lanes() <= Lanes.SLACK ? loaded : null;
        } catch (ReflectiveOperationException | LinkageError absent) {
            return null;
        }
    }
}
