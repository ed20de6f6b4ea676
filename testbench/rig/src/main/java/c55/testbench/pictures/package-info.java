/** Pictures of 8 bits: read from files, and decoded from captured buffers. */
@NullMarked
package c55.testbench.pictures;

import org.jspecify.annotations.NullMarked;
