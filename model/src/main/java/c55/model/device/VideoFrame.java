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
 */
public record VideoFrame(@Nullable FrameSource pixels, long index, Size size, int lineCycles, DmaLines fetched) {}
