/** Verification vectors on disk: writing, replaying and comparing them. */
@API(status = INTERNAL)
@NullMarked
package c55.vectors.set;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
