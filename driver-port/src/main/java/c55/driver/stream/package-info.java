/** Streaming: power, the shadow copy, start and stop, and the interrupt handler. Internal. */
@NullMarked
package c55.driver.stream;

import org.jspecify.annotations.NullMarked;
