/** The camera sensor with its CSI-2 receiver. */
@API(status = INTERNAL)
@NullMarked
package c55.model.sensor;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
