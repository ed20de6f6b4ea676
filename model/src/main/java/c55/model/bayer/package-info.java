/** The stages that work on 20-bit mosaics, from the input to the demosaic. Internal. */
@NullMarked
package c55.model.bayer;

import org.jspecify.annotations.NullMarked;
