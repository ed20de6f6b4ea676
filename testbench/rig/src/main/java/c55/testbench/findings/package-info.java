/** Findings written out for people and for CI systems. Internal. */
@NullMarked
package c55.testbench.findings;

import org.jspecify.annotations.NullMarked;
