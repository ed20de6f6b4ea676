/** Params files: C55P buffers, and their YAML form. */
@NullMarked
package c55.testbench.params;

import org.jspecify.annotations.NullMarked;
