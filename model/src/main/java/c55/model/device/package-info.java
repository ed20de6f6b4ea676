/** What every modelled device is made of: registers behind a timed bus, DMA lines and a video input. */
@API(status = INTERNAL)
@NullMarked
package c55.model.device;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
