/** The checker: it follows a register sequence, live or from a file, and says what the chip would make of it. */
@NullMarked
package c55.testbench.check;

import org.jspecify.annotations.NullMarked;
