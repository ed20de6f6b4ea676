/** A small closed loop from the stats node to the params node, as a camera stack would run. */
@NullMarked
package c55.testbench.auto;

import org.jspecify.annotations.NullMarked;
