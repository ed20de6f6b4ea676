/** C55S buffers as files: reading, printing and comparing them. */
@NullMarked
package c55.testbench.stats;

import org.jspecify.annotations.NullMarked;
