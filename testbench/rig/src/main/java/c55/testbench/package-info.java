/** The rig: a board with the driver on it and an application on top, for tests to drive. */
@API(status = STABLE)
@NullMarked
package c55.testbench;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
