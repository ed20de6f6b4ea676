/** One output pipe: crop, scaler, gamma, sharpening, conversion, dither and the packing for DMA. Internal. */
@NullMarked
package c55.model.pipe;

import org.jspecify.annotations.NullMarked;
