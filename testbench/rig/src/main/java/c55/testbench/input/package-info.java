/** Frames from users' files. {@link c55.testbench.input.FrameFile} is the way in. */
@NullMarked
package c55.testbench.input;

import org.jspecify.annotations.NullMarked;
