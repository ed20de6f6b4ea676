/** The driver logic of the Renesas CEU: it shares cropping and scaling with the sensor. */
@NullMarked
package c55.driver.ceu;

import org.jspecify.annotations.NullMarked;
