/** A small closed loop from the stats node to the params node, as a camera stack would run. */
@API(status = INTERNAL)
@NullMarked
package c55.testbench.auto;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
