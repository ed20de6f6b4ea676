/** The driver logic of the Renesas VSP1 HGT. */
@API(status = INTERNAL)
@NullMarked
package c55.driver.vsp1;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
