package c55.model.isp.pipe;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.model.isp.frame.PlanePlan;
import c55.model.isp.rows.Kernels;
import c55.regmap.C55.WriterMode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Lays a row out as a writer mode stores it. The layouts are V4L2's; dropping low bits without rounding is chosen. */
final class LinePacker {
    private static final VarHandle SHORTS = MethodHandles.byteArrayViewVarHandle(short[].class, LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);

    private LinePacker() {}

    /** Packs samples of 10 bits or more. The line needs 8 bytes to spare, for the pair that an odd width ends in. */
    static void pack(PlanePlan plan, int[][] row, int bits, byte[] line, @Nullable Kernels kernels) {
        int width = plan.width();
        switch (plan.baseMode()) {
            case WriterMode.RGB32 -> words(row, bits - 8, 8, 0xff00_0000, line, width);
            case WriterMode.A2R10G10B10 -> words(row, bits - 10, 10, 0xc000_0000, line, width);
            case WriterMode.RGB565 -> rgb565(row[0], row[1], row[2], bits, line, width);
            case WriterMode.RGB24 -> {
                for (int c = 0; c < 3; c++) {
                    bytes(row[c], 1, bits - 8, line, 2 - c, 3, width);
                }
            }
            case WriterMode.RAW16 -> shorts(row[0], 1, bits - 16, 0, line, 0, 2, width);
            case WriterMode.YUY2 -> yuv422(row, bits - 8, 0, line, width);
            case WriterMode.UYVY -> yuv422(row, bits - 8, 1, line, width);
            case WriterMode.Y210 -> {
                shorts(row[0], 1, bits - 10, 6, line, 0, 4, width);
                shorts(row[1], 2, bits - 10, 6, line, 2, 8, width);
                shorts(row[2], 2, bits - 10, 6, line, 6, 8, width);
            }
            case WriterMode.NV12_21 -> semiPlanar(plan.planeSelect(), row, bits - 8, line, width, kernels);
            default -> throw new IllegalArgumentException("no packing for writer mode " + plan.baseMode());
        }
    }

    private static void semiPlanar(
            int planeSelect, int[][] row, int drop, byte[] line, int width, @Nullable Kernels kernels) {
        int[] first = row[planeSelect == 2 ? 2 : 1];
        int[] second = row[planeSelect == 2 ? 1 : 2];
        if (kernels != null && planeSelect == 0) {
            kernels.narrow(row[0], drop, line, width);
        } else if (kernels != null) {
            kernels.narrowPairs(first, second, drop, line, width);
        } else if (planeSelect == 0) {
            bytes(row[0], 1, drop, line, 0, 1, width);
        } else {
            bytes(first, 2, drop, line, 0, 2, width);
            bytes(second, 2, drop, line, 1, 2, width);
        }
    }

    private static void yuv422(int[][] row, int drop, int lumaByte, byte[] line, int width) {
        bytes(row[0], 1, drop, line, lumaByte, 2, width);
        bytes(row[1], 2, drop, line, 1 - lumaByte, 4, width);
        bytes(row[2], 2, drop, line, 3 - lumaByte, 4, width);
    }

    private static void words(int[][] row, int drop, int bits, int alpha, byte[] line, int width) {
        int[] r = row[0];
        int[] g = row[1];
        int[] b = row[2];
        for (int x = 0; x < width; x++) {
            INTS.set(line, 4 * x, alpha | (r[x] >> drop << (2 * bits)) | (g[x] >> drop << bits) | (b[x] >> drop));
        }
    }

    private static void rgb565(int[] r, int[] g, int[] b, int bits, byte[] line, int width) {
        for (int x = 0; x < width; x++) {
            SHORTS.set(line, 2 * x, (short)
                    ((r[x] >> (bits - 5) << 11) | (g[x] >> (bits - 6) << 5) | (b[x] >> (bits - 5))));
        }
    }

    private static void bytes(int[] samples, int step, int drop, byte[] line, int first, int pitch, int width) {
        for (int x = 0, at = first; x < width; x += step, at += pitch) {
            line[at] = (byte) (samples[x] >> drop);
        }
    }

    /** A negative {@code drop} widens the samples instead. */
    private static void shorts(
            int[] samples, int step, int drop, int raise, byte[] line, int first, int pitch, int width) {
        int down = Math.max(drop, 0);
        int up = raise + Math.max(-drop, 0);
        for (int x = 0, at = first; x < width; x += step, at += pitch) {
            SHORTS.set(line, at, (short) (samples[x] >> down << up));
        }
    }
}
