package c55.model.isp.bayer;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import c55.model.device.DmaLines;
import c55.model.isp.frame.DmaPlan;
import c55.model.isp.rows.Lanes;
import c55.model.soc.OffHeap;
import c55.model.soc.SystemMemory;
import c55.regmap.Size;
import c55.regmap.route.TemperFormat;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import net.openhft.chronicle.bytes.BytesStore;
import org.jspecify.annotations.Nullable;

/**
 * Temper's DMA. A line holds the top bits of each sample, packed from the lowest bit up; that layout is chosen. A stored 0
 * means no history, so that zeroed memory has none. The reference is copied at frame start: a band reads rows that its
 * neighbour is about to overwrite.
 */
public final class TemperReference implements AutoCloseable {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    /** Marks a sample that has history. Before the correction to 20 bits, it was stored too. */
    private static final int WRITTEN = 1 << 31;

    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private final SystemMemory memory;
    private final byte[] scratch = new byte[lineCapacity(Size.MAX.width())];
    private int bits;
    private DmaLines reads = DmaLines.NONE;
    private DmaLines writes = DmaLines.NONE;
    private @Nullable BytesStore<?, ?> copy;

    public TemperReference(SystemMemory memory) {
        this.memory = memory;
    }

    /** With room for a whole word at the last sample. */
    static int lineCapacity(int width) {
        return 4 * width + Long.BYTES;
    }

    public void begin(DmaPlan dma) {
        bits = dma.temperBits();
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
        if (bits == TemperFormat.MAX_BITS) {
            unpackPairs(line, words, width);
            return;
        }
        for (int x = 0; x < width; x++) {
            int stored = ((int) WORDS.get(line, x * bits / 8) >>> (x * bits % 8)) & (-1 >>> (Integer.SIZE - bits));
            words[x] =
                    bits == Integer.SIZE || stored == 0 ? stored : (stored << (TemperFormat.MAX_BITS - bits)) | WRITTEN;
        }
    }

    void write(int y, int[] samples, byte[] line, int width) {
        if (y < writes.count()) {
            long waiting = 0;
            int paired = bits == TemperFormat.MAX_BITS ? width & ~1 : 0;
            packPairs(samples, line, paired);
            for (int x = paired; x < width; x++) {
                int stored = bits == Integer.SIZE ? samples[x] | WRITTEN : samples[x] >> (TemperFormat.MAX_BITS - bits);
                int shift = x * bits % 8;
                waiting |= Integer.toUnsignedLong(stored) << shift;
                WORDS.set(line, x * bits / 8, (int) waiting);
                waiting >>>= (shift + bits) & ~7;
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

    /** Two samples of the usual format fill five bytes. */
    private static void unpackPairs(byte[] line, int[] words, int width) {
        for (int pair = 0; pair < (width + 1) / 2; pair++) {
            long both = (long) PAIRS.get(line, 5 * pair);
            words[2 * pair] = (int) both;
            words[2 * pair + 1] = (int) (both >>> TemperFormat.MAX_BITS);
        }
        for (int x = 0; x < width; x++) {
            int stored = words[x] & Lanes.BAYER_MAX;
            words[x] = stored | (-stored & WRITTEN);
        }
    }

    private static void packPairs(int[] samples, byte[] line, int width) {
        for (int pair = 0; pair < width / 2; pair++) {
            PAIRS.set(line, 5 * pair, samples[2 * pair] | ((long) samples[2 * pair + 1] << TemperFormat.MAX_BITS));
        }
    }
}
