/** Board scripts: a safe subset of the shell, with media-ctl, yavta and v4l2-ctl acting on the driver. Internal. */
@NullMarked
package c55.testbench.scenario;

import org.jspecify.annotations.NullMarked;
