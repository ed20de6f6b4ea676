package c55.model.isp.bayer;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import c55.model.device.DmaLines;
import c55.model.isp.frame.DmaPlan;
import c55.model.soc.OffHeap;
import c55.model.soc.SystemMemory;
import c55.regmap.Size;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import net.openhft.chronicle.bytes.BytesStore;
import org.jspecify.annotations.Nullable;

/**
 * Temper's DMA. Each word holds a sample in its low 20 bits and has its top bit set, so that zeroed memory means no
 * history. The reference is copied at frame start: a band reads rows that its neighbour is about to overwrite.
 */
public final class TemperReference implements AutoCloseable {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final int WRITTEN = 1 << 31;

    private final SystemMemory memory;
    private final byte[] scratch = new byte[DmaPlan.TEMPER_SAMPLE_BYTES * Size.MAX.width()];
    private DmaLines reads = DmaLines.NONE;
    private DmaLines writes = DmaLines.NONE;
    private @Nullable BytesStore<?, ?> copy;

    public TemperReference(SystemMemory memory) {
        this.memory = memory;
    }

    public void begin(DmaPlan dma) {
        reads = dma.temperRead();
        writes = dma.temperWrite();
        long bytes = (long) reads.lineBytes() * reads.count();
        if (bytes > (copy == null ? 0 : copy.capacity())) {
            close();
            copy = OffHeap.allocate(bytes);
        }
        for (int y = 0; y < reads.count(); y++) {
            memory.deviceRead(reads.addressOf(y), scratch, reads.lineBytes());
            requireNonNull(copy).write((long) y * reads.lineBytes(), scratch, 0, reads.lineBytes());
        }
    }

    void read(int y, int[] words, byte[] line, int width) {
        if (y >= reads.count()) {
            Arrays.fill(words, 0, width, 0);
            return;
        }
        requireNonNull(copy).read((long) y * reads.lineBytes(), line, 0, reads.lineBytes());
        for (int x = 0; x < width; x++) {
            words[x] = (int) WORDS.get(line, 4 * x);
        }
    }

    void write(int y, int[] samples, byte[] line, int width) {
        if (y < writes.count()) {
            for (int x = 0; x < width; x++) {
                WORDS.set(line, 4 * x, samples[x] | WRITTEN);
            }
            memory.deviceWrite(writes.addressOf(y), line, writes.lineBytes());
        }
    }

    @Override
    public void close() {
        if (copy != null) {
            copy.releaseLast();
            copy = null;
        }
    }
}
