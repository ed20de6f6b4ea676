/** Real Linux on the model: it builds a user-mode kernel with our board, boots it, and answers the board's requests. */
@API(status = INTERNAL)
@NullMarked
package c55.linux;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
