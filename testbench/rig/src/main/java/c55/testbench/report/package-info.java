/** Gathers what happened in a run or a trace, and writes it as one web page. */
@NullMarked
package c55.testbench.report;

import org.jspecify.annotations.NullMarked;
