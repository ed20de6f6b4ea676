/** The stages that work on 12-bit RGB before the pipes part. Internal. */
@NullMarked
package c55.model.rgb;

import org.jspecify.annotations.NullMarked;
