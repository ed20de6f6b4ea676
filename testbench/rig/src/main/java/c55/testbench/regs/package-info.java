/** The register description, written out for people and for other tools. Internal. */
@NullMarked
package c55.testbench.regs;

import org.jspecify.annotations.NullMarked;
