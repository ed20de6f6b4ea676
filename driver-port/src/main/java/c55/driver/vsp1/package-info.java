/** The driver logic of the Renesas VSP1 HGT. */
@NullMarked
package c55.driver.vsp1;

import org.jspecify.annotations.NullMarked;
