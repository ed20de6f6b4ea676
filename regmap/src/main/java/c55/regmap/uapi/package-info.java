/** Zero-copy views of the statistics and parameter buffers, under the names of the Linux uAPI. */
@NullMarked
package c55.regmap.uapi;

import org.jspecify.annotations.NullMarked;
