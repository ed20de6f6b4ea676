/** Streaming: power, the shadow copy, start and stop, and the interrupt handler. */
@API(status = INTERNAL)
@NullMarked
package c55.driver.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
