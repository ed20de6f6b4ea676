/** The control plane: registers, banks, interrupts, alarms and the timing of frames. It runs without pixels. Internal. */
@NullMarked
package c55.model.control;

import org.jspecify.annotations.NullMarked;
