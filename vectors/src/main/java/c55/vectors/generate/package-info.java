/** Directed and constrained-random stimulus, steered by its coverage. */
@NullMarked
package c55.vectors.generate;

import org.jspecify.annotations.NullMarked;
