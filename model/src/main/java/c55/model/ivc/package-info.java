/** The RZ/V2H input block, which fetches frames from memory for the ISP. */
@API(status = INTERNAL)
@NullMarked
package c55.model.ivc;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
