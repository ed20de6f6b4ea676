/** Frames in and out: raw files, made-up scenes, and previews of captured buffers. */
@NullMarked
package c55.testbench.frames;

import org.jspecify.annotations.NullMarked;
