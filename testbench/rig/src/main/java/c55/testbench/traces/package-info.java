/** What is done with a trace file: check it, decode it, or compare it with another. */
@NullMarked
package c55.testbench.traces;

import org.jspecify.annotations.NullMarked;
