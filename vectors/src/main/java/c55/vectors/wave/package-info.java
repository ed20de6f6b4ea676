/** Waveforms for GTKWave and other viewers. */
@NullMarked
package c55.vectors.wave;

import org.jspecify.annotations.NullMarked;
