/** The processor that the driver runs on, and the applications that use its nodes. */
@API(status = INTERNAL)
@NullMarked
package c55.testbench.host;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
