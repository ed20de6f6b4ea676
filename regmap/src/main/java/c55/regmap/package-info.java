/** The register description, and the facts about the chip that software and hardware both rely on. */
@API(status = STABLE)
@NullMarked
package c55.regmap;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
