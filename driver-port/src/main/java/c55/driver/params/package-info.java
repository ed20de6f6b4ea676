/** C55P buffers: checking them, and turning their blocks into register fields. */
@API(status = INTERNAL)
@NullMarked
package c55.driver.params;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
