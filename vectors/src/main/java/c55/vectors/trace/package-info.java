/** Register traces: the native format, and importers for what boards and emulators log. */
@NullMarked
package c55.vectors.trace;

import org.jspecify.annotations.NullMarked;
