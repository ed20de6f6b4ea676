/** What surrounds the ISP and what users give it: clock, profile, memory, frame sources, faults and listeners. */
@NullMarked
package c55.model.soc;

import org.jspecify.annotations.NullMarked;
