/** The three wires between software and hardware (registers, interrupt line, DMA memory), and the services of the SoC around them. */
@NullMarked
package c55.regmap.wire;

import org.jspecify.annotations.NullMarked;
