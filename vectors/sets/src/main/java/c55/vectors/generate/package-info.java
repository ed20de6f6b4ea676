/** Directed and constrained-random stimulus, steered by its coverage. */
@API(status = INTERNAL)
@NullMarked
package c55.vectors.generate;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
