/** C55P buffers: checking them, and turning their blocks into register fields. */
@NullMarked
package c55.driver.params;

import org.jspecify.annotations.NullMarked;
