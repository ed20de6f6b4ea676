/** Build-time code that writes the typed accessors. It is not part of the library. */
@NullMarked
package c55.regmap.generator;

import org.jspecify.annotations.NullMarked;
