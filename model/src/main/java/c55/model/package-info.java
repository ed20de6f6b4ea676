/** The hardware, assembled: a board with the ISP, its memory input, a sensor and DMA memory. */
@API(status = STABLE)
@NullMarked
package c55.model;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
