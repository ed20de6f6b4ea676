/** V4L2's vocabulary: formats, buffers, controls and error numbers, and the driver's switchable departures from it. */
@NullMarked
package c55.driver.v4l2;

import org.jspecify.annotations.NullMarked;
