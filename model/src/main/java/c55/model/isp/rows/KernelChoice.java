package c55.model.isp.rows;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one datapath's stages use the {@link Kernels}. Either way the bytes are the same.
 *
 * <p>The Vector API is very slow until it has been compiled, so by default it waits until there has been enough work to
 * make that worth paying for. {@code -Dc55.simd=on} or {@code off} overrides that.
 */
public final class KernelChoice {
    private static final long WORTHWHILE_PIXELS = 200_000_000;

    /** With fewer, or on another architecture, JDK 17 lacks instructions that the kernels use. */
    private static final int LEAST_LANES = 8;

    private final String wish = System.getProperty("c55.simd", "auto");
    private long pixelsToWait =
            switch (wish) {
                case "on" -> 0;
                case "off" -> Long.MAX_VALUE;
                default -> WORTHWHILE_PIXELS;
            };
    private @Nullable Kernels kernels;

    /** Null while plain loops are to be used. */
    public @Nullable Kernels kernels() {
        return kernels;
    }

    /** Counts work that is about to start. No stage may be running meanwhile. */
    public void expect(long pixels) {
        pixelsToWait -= pixels;
        if (pixelsToWait < 0) {
            pixelsToWait = Long.MAX_VALUE;
            kernels = ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
                    ? null
                    : ServiceLoader.load(Kernels.class, Kernels.class.getClassLoader())
                            .findFirst()
                            .filter(this::suits)
                            .orElse(null);
        }
    }

    private boolean suits(Kernels loaded) {
        boolean quick = loaded.lanes() >= LEAST_LANES
                && System.getProperty("os.arch", "").matches("amd64|x86_64");
        return (quick || wish.equals("on")) && loaded.lanes() <= Lanes.SLACK;
    }
}
