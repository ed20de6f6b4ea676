/** One output pipe: crop, scaler, gamma, sharpening, conversion, dither and the packing for DMA. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.pipe;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
