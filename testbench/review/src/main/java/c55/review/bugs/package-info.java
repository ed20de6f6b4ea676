/** The bugs that the drivers are known to have. */
@API(status = INTERNAL)
@NullMarked
package c55.review.bugs;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
