/** The Mali-C55 itself. Its control plane is in {@code control}, and its pixel blocks in the other packages here. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
