/** The stages that work on 20-bit mosaics, from the input to the demosaic. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.bayer;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
