/** The driver logic of the Renesas CEU: it shares cropping and scaling with the sensor. */
@API(status = INTERNAL)
@NullMarked
package c55.driver.ceu;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
