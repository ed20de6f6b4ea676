/** Reading users' files and writing ours: clear errors, forgiving text, and outputs that appear whole or not at all. */
@NullMarked
package c55.vectors.files;

import org.jspecify.annotations.NullMarked;
