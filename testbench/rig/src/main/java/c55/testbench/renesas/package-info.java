/** The two Renesas blocks, wired to their drivers. */
@NullMarked
package c55.testbench.renesas;

import org.jspecify.annotations.NullMarked;
