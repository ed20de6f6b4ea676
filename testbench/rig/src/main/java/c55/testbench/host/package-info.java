/** The processor that the driver runs on, and the applications that use its nodes. Internal. */
@NullMarked
package c55.testbench.host;

import org.jspecify.annotations.NullMarked;
