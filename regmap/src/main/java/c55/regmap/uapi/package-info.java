/** Zero-copy views of the statistics and parameter buffers, under the names of the Linux uAPI. */
@API(status = STABLE)
@NullMarked
package c55.regmap.uapi;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
