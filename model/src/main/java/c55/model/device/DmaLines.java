package c55.model.device;

import c55.model.soc.SystemMemory;

/**
 * The lines that a DMA engine moves in one frame.
 *
 * @param strideBytes negative for a picture stored bottom up
 * @param wrapLines lines after which the address returns to the base; 0 for never
 */
public record DmaLines(long base, int strideBytes, int lineBytes, int count, int wrapLines) {
    public static final DmaLines NONE = new DmaLines(0, 0, 0, 0, 0);

    public long addressOf(int line) {
        return base + (long) (wrapLines == 0 ? line : line % wrapLines) * strideBytes;
    }

    public DmaLines first(int lines) {
        return lines >= count ? this : new DmaLines(base, strideBytes, lineBytes, lines, wrapLines);
    }

    public boolean overlaps(long address, long sizeBytes) {
        return !isEmpty() && address < end() && start() < address + sizeBytes;
    }

    public boolean overlaps(DmaLines other) {
        return !other.isEmpty() && overlaps(other.start(), other.end() - other.start());
    }

    /** Whether a later line lands on an earlier one. */
    public boolean overwritesItself() {
        return count > distinctLines() || (count > 1 && Math.abs((long) strideBytes) < lineBytes);
    }

    /** The first line that the bus refuses, or {@code count} if there is none. */
    public int firstUnmapped(SystemMemory memory) {
        if (isEmpty() || memory.maps(start(), end() - start())) {
            return count;
        }
        int line = 0;
        while (line < count && memory.maps(addressOf(line), lineBytes)) {
            line++;
        }
        return line;
    }

    private boolean isEmpty() {
        return count == 0 || lineBytes == 0;
    }

    private int distinctLines() {
        return wrapLines == 0 ? count : Math.min(count, wrapLines);
    }

    private long start() {
        return Math.min(base, addressOf(distinctLines() - 1));
    }

    private long end() {
        return Math.max(base, addressOf(distinctLines() - 1)) + lineBytes;
    }
}
