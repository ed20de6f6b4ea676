package c55.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.apiguardian.api.API.Status.INTERNAL;

import c55.model.isp.rows.KernelChoice;
import c55.model.isp.rows.Kernels;
import c55.model.isp.rows.Lanes;
import c55.regmap.Size;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apiguardian.api.API;

/** Turns little-endian 16-bit words into samples, for sources that must keep up with the pipeline. */
@API(status = INTERNAL)
public final class SampleWords {
    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, LITTLE_ENDIAN);

    private final byte[] line = new byte[2 * Lanes.capacity(Size.MAX.width())];
    private final KernelChoice simd = new KernelChoice();
    private final int[] seen = new int[Lanes.SLACK];

    /** Moves each word down and then up. Returns every bit that was set in any before the move. */
    public int widen(ByteBuffer from, int start, int down, int up, int[] samples, int width) {
        from.get(start, line, 0, 2 * width);
        Arrays.fill(seen, 0);
        simd.expect(0);
        Kernels kernels = simd.kernels();
        // The caller's row has no slack, so the kernel gets only whole vectors.
        int done = kernels == null ? 0 : width - width % Lanes.SLACK;
        if (kernels != null) {
            kernels.widen(line, down, up, samples, seen, done);
        }
        int union = 0;
        for (int x = done; x < width; x++) {
            int word = (char) CHARS.get(line, 2 * x);
            union |= word;
            samples[x] = word >> down << up;
        }
        for (int lane : seen) {
            union |= lane;
        }
        return union;
    }
}
