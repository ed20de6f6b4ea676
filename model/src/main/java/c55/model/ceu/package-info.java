/** The Renesas capture engine. */
@API(status = INTERNAL)
@NullMarked
package c55.model.ceu;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
