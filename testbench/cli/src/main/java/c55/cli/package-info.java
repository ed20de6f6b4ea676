/** The {@code c55} command. */
@API(status = INTERNAL)
@NullMarked
package c55.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
