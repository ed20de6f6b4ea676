/** The rig: a board with the driver on it and an application on top, for tests to drive. */
@NullMarked
package c55.testbench;

import org.jspecify.annotations.NullMarked;
