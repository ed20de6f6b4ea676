/** The RZ/V2H's way from a sensor to memory: the CSI-2 receiver and the CRU. */
@API(status = INTERNAL)
@NullMarked
package c55.model.cru;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
