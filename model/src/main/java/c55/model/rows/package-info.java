/** How rows move between stages: line buffers, and the arithmetic that stages share. Internal. */
@NullMarked
package c55.model.rows;

import org.jspecify.annotations.NullMarked;
