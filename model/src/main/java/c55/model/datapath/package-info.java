/** Joins the stages into the pipeline, and runs bands of rows through it on several threads. Internal. */
@NullMarked
package c55.model.datapath;

import org.jspecify.annotations.NullMarked;
