/** The three wires between software and hardware (registers, interrupt line, DMA memory), and the services of the SoC around them. */
@API(status = STABLE)
@NullMarked
package c55.regmap.wire;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
