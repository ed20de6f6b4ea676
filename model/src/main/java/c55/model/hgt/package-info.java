/** The Renesas VSP1 hue and saturation histogram. Internal. */
@NullMarked
package c55.model.hgt;

import org.jspecify.annotations.NullMarked;
