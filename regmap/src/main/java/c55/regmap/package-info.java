/** The register description, and the facts about the chip that software and hardware both rely on. */
@NullMarked
package c55.regmap;

import org.jspecify.annotations.NullMarked;
