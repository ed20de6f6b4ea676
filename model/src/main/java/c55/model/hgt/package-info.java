/** The Renesas VSP1 hue and saturation histogram. */
@API(status = INTERNAL)
@NullMarked
package c55.model.hgt;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
