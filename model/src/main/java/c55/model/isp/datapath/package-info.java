/** Joins the stages into the pipeline, and runs bands of rows through it on several threads. */
@API(status = INTERNAL)
@NullMarked
package c55.model.isp.datapath;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
