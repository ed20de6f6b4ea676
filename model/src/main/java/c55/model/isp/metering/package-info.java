/** The statistics engines. Each thread counts its own band, and the counts are added at the end of the frame. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.metering;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
