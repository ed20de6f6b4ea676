package c55.model.isp.rows;

import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one datapath's stages use the {@link Kernels}. Either way the bytes are the same.
 *
 * <p>The Vector API is very slow until it has been compiled, so by default it waits until the process has had, or is
 * about to have, enough work to make that worth paying for. {@code -Dc55.simd=on} or {@code off} overrides that.
 */
public final class KernelChoice {
    private static final long WORTHWHILE_PIXELS = 200_000_000;

    /** Whether Java's flags have a kernel compiled after a few calls, which makes the kernels pay sooner. */
    private static final boolean DRILLS = Boolean.getBoolean("c55.simd.drill");

    private static final long WORTH_A_DRILL_PIXELS = 60_000_000;
    private static final AtomicBoolean DRILLED = new AtomicBoolean();

    /** The compiler's work is shared by every board in the process, so this is too. */
    private static final AtomicLong PIXELS = new AtomicLong();

    /** With fewer, or on another architecture, JDK 17 lacks instructions that the kernels use. */
    private static final int LEAST_LANES = 8;

    private final String wish = System.getProperty("c55.simd", "auto");
    private boolean decided = wish.equals("off");
    private @Nullable Kernels kernels;

    /** Null while plain loops are to be used. */
    public @Nullable Kernels kernels() {
        return kernels;
    }

    /** Says how much work is coming, so that a long run need not compile the plain loops first. */
    public static void foresee(long pixels) {
        if (pixels >= (DRILLS ? WORTH_A_DRILL_PIXELS : WORTHWHILE_PIXELS)) {
            PIXELS.addAndGet(WORTHWHILE_PIXELS);
        }
    }

    /** Counts work that is about to start. No stage may be running meanwhile. */
    public void expect(long pixels) {
        if (!decided
                && (wish.equals("on")
                        || (pixels == 0 ? PIXELS.get() : PIXELS.addAndGet(pixels)) >= WORTHWHILE_PIXELS)) {
            decided = true;
            kernels = ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
                    ? null
                    : ServiceLoader.load(Kernels.class, Kernels.class.getClassLoader())
                            .findFirst()
                            .filter(this::suits)
                            .orElse(null);
            if (kernels != null && DRILLS && !DRILLED.getAndSet(true)) {
                KernelDrill.run(kernels);
            }
        }
    }

    private boolean suits(Kernels loaded) {
        boolean quick = loaded.lanes() >= LEAST_LANES
                && System.getProperty("os.arch", "").matches("amd64|x86_64");
        return (quick || wish.equals("on")) && loaded.lanes() <= Lanes.SLACK;
    }
}
