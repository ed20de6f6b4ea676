/** One run from start to finish: its SoC profile, its output folder and its summary. Internal. */
@NullMarked
package c55.testbench.run;

import org.jspecify.annotations.NullMarked;
