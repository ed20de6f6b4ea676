package c55.model.device;

import c55.model.soc.FrameSource;
import c55.regmap.Size;
import org.jspecify.annotations.Nullable;

/**
 * A frame as its source sends it.
 *
 * @param pixels null for black
 * @param index which of the source's frames it is
 * @param fetched where its lines lie, if they come from DMA memory
 * @param fetchedShort the same for a second exposure
 */
public record VideoFrame(
        @Nullable FrameSource pixels, long index, Size size, int lineCycles, DmaLines fetched, DmaLines fetchedShort) {
    public VideoFrame(@Nullable FrameSource pixels, long index, Size size, int lineCycles, DmaLines fetched) {
        this(pixels, index, size, lineCycles, fetched, DmaLines.NONE);
    }

    public boolean isFetchedFrom(long address, long sizeBytes) {
        return fetched.overlaps(address, sizeBytes) || fetchedShort.overlaps(address, sizeBytes);
    }
}
