/** V4L2's vocabulary: formats, buffers, controls and error numbers, and the driver's switchable departures from it. */
@API(status = STABLE)
@NullMarked
package c55.driver.v4l2;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
