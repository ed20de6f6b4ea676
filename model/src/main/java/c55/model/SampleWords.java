package c55.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.regmap.Size;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Turns little-endian 16-bit words into samples, for sources that must keep up with the pipeline. */
@API(status = INTERNAL)
public final class SampleWords {
    private final short[] line = new short[Lanes.capacity(Size.MAX.width())];
    private final KernelChoice simd = new KernelChoice();
    private final int[] seen = new int[Lanes.SLACK];

    /** The last buffer, and its words from byte 0 and from byte 1. */
    private @Nullable ByteBuffer viewed;

    private final ShortBuffer[] views = new ShortBuffer[2];

    /** Moves each word down and then up. Returns every bit that was set in any before the move. */
    @SuppressWarnings("ReferenceEquality") // Buffers with equal bytes are not the same memory.
    public int widen(ByteBuffer from, int start, int down, int up, int[] samples, int width) {
        if (from != viewed) {
            viewed = from;
            for (int i = 0; i < views.length; i++) {
                views[i] = from.slice(i, from.limit() - i).order(LITTLE_ENDIAN).asShortBuffer();
            }
        }
        views[start & 1].get(start >> 1, line, 0, width);
        Arrays.fill(seen, 0);
        simd.expect(0);
        Kernels kernels = simd.kernels();
        // The caller's row has no slack, so the kernel gets only whole vectors.
        int done = kernels == null ? 0 : width - width % Lanes.SLACK;
        if (kernels != null) {
            kernels.widen(line, down, up, samples, seen, done);
        }
        int union = move(line, down, up, samples, done, width);
        for (int lane : seen) {
            union |= lane;
        }
        return union;
    }

    private static int move(short[] words, int down, int up, int[] samples, int first, int end) {
        int union = 0;
        for (int x = first; x < end; x++) {
            int word = words[x] & 0xffff;
            union |= word;
            samples[x] = word >> down << up;
        }
        return union;
    }
}
