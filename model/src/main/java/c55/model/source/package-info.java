/** The two sources outside the ISP: a sensor, and the RZ/V2H block that fetches frames from memory. Internal. */
@NullMarked
package c55.model.source;

import org.jspecify.annotations.NullMarked;
