/** Verification vectors on disk: writing, replaying and comparing them. */
@NullMarked
package c55.vectors.set;

import org.jspecify.annotations.NullMarked;
