/** What surrounds the ISP and what users give it: clock, profile, memory, frame sources, faults and listeners. */
@API(status = STABLE)
@NullMarked
package c55.model.soc;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
