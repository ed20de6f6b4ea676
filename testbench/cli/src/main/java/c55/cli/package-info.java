/** The {@code c55} command. */
@NullMarked
package c55.cli;

import org.jspecify.annotations.NullMarked;
