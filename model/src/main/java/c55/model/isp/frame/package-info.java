/** What the control plane works out about a frame at its start, and hands to the datapath. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.frame;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
