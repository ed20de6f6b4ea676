/** The way that a frame takes through the chip under given settings. */
@API(status = INTERNAL)
@NullMarked
package c55.regmap.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
