package c55.regmap.wire;

import c55.regmap.uapi.Span;

/** The memory that software and the DMA engines share, at 32-bit bus addresses. */
public interface DmaMemory {
    /**
     * Maps zeroed memory and returns its bus address.
     *
     * @throws IllegalStateException if the bus has no room for it
     */
    long allocate(int sizeBytes);

    void free(long address);

    /**
     * A view for software, of bytes inside one allocation. It holds what the hardware has written until now; ask again
     * after time has passed.
     */
    Span at(long address, int sizeBytes);
}
