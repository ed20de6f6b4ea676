/** Holds a patch's answers, buffers and registers to its parent's, and to what the kernel's documents promise. */
@API(status = INTERNAL)
@NullMarked
package c55.review.judging;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
