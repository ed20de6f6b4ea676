/** The statistics engines. Each thread counts its own band, and the counts are added at the end of the frame. Internal. */
@NullMarked
package c55.model.metering;

import org.jspecify.annotations.NullMarked;
