/** Plays a board's past again: from a run's trace, or from a snapshot. */
@API(status = API.Status.INTERNAL)
@NullMarked
package c55.testbench.replay;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
