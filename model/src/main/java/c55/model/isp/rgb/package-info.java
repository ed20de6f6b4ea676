/** The stages that work on 12-bit RGB before the pipes part. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.rgb;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
