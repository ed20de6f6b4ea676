/** How rows move between stages: line buffers, and the arithmetic that stages share. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.rows;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
