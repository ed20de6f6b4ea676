/** Frame sources made in code, and the ways in which frames reach the ISP. */
@NullMarked
package c55.testbench.frames;

import org.jspecify.annotations.NullMarked;
