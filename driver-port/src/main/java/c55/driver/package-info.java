/** The software: the logic of Linux's mali-c55 driver, behind V4L2's calls. */
@API(status = STABLE)
@NullMarked
package c55.driver;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
