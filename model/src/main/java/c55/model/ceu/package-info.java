/** The Renesas capture engine. Internal. */
@NullMarked
package c55.model.ceu;

import org.jspecify.annotations.NullMarked;
