package c55.model.soc;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.regmap.uapi.Span;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.bytes.BytesStore;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The one door to Chronicle Bytes, which is set up here before its first class loads. */
public final class OffHeap {
    static {
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.analytics.disable", "true");
        // The thread that frees in the background would let freed buffers pile up under a fast run.
        System.getProperties().putIfAbsent("background.releaser", "false");
        // Chronicle makes a few native calls. Generating code for them keeps the compiler from the pixel loops for half
        // a second.
        System.getProperties().putIfAbsent("jnr.ffi.asm.enabled", "false");
    }

    private static final long MOST_LIGHT_BYTES = 128 << 20;

    /** What may still come from the JDK's own buffers. */
    private static final AtomicLong LIGHT_BYTES = new AtomicLong();

    private OffHeap() {}

    /**
     * Has the process's first buffers come from the JDK, so that a short run never loads Chronicle. Nothing catches their use after
     * they are freed, so this is not for a process that runs a user's code.
     */
    @API(status = INTERNAL)
    public static void startLight() {
        LIGHT_BYTES.set(Math.min(MOST_LIGHT_BYTES, Runtime.getRuntime().maxMemory() / 4));
    }

    /** Zeroed memory that the collector frees, or null if {@link #startLight} allows no more. */
    static @Nullable Span light(int sizeBytes) {
        return LIGHT_BYTES.addAndGet(-sizeBytes) < 0
                ? null
                : new Span.Heap(ByteBuffer.allocateDirect(sizeBytes).order(LITTLE_ENDIAN));
    }

    /** A view of a mapped file, which stays mapped for as long as the view can be reached. */
    public static Span view(ByteBuffer mapped) {
        return Span.of(BytesStore.follow(mapped), 0, mapped.capacity());
    }

    /** Zeroed memory. The caller releases it. */
    public static BytesStore<?, ?> allocate(long sizeBytes) {
        return BytesStore.nativeStoreWithFixedCapacity(sizeBytes);
    }
}
