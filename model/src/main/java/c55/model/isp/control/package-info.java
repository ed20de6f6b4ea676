/** The control plane: registers, banks, interrupts, alarms and the timing of frames. It runs without pixels. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.control;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
