/** The hardware, assembled: a board with the ISP, its memory input, a sensor and DMA memory. */
@NullMarked
package c55.model;

import org.jspecify.annotations.NullMarked;
