/** What each frame of a run was taken with, and how it came out. */
@API(status = STABLE)
@NullMarked
package c55.testbench.log;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
