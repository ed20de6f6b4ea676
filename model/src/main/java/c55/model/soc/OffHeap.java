package c55.model.soc;

import c55.regmap.uapi.Span;
import java.nio.ByteBuffer;
import net.openhft.chronicle.bytes.BytesStore;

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

    private OffHeap() {}

    /** A view of a mapped file, which stays mapped for as long as the view can be reached. */
    public static Span view(ByteBuffer mapped) {
        return Span.of(BytesStore.follow(mapped), 0, mapped.capacity());
    }

    /** Zeroed memory. The caller releases it. */
    public static BytesStore<?, ?> allocate(long sizeBytes) {
        return BytesStore.nativeStoreWithFixedCapacity(sizeBytes);
    }
}
