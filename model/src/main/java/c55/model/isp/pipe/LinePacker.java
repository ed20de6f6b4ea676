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
            case WriterMode.RGB32, WriterMode.AYUV -> words(row[0], row[1], row[2], bits, 8, line, width);
            case WriterMode.A2R10G10B10 -> words(row[0], row[1], row[2], bits, 10, line, width);
            case WriterMode.Y410 -> words(row[2], row[0], row[1], bits, 10, line, width);
            case WriterMode.RAW12 -> raw12(row[0], bits, line, width);
            case WriterMode.YV12 ->
                bytes(row[firstOf(plan.planeSelect())], plan.planeSelect() == 0 ? 1 : 2, bits - 8, line, 0, 1, width);
            case WriterMode.P210_P010 -> wideSemiPlanar(firstOf(plan.planeSelect()), row, bits - 10, line, width);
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

    /** The first plane goes highest, under an alpha of all ones. */
    private static void words(int[] high, int[] middle, int[] low, int had, int bits, byte[] line, int width) {
        int drop = had - bits;
        int alpha = -1 << (3 * bits);
        for (int x = 0; x < width; x++) {
            INTS.set(
                    line,
                    4 * x,
                    alpha | (high[x] >> drop << (2 * bits)) | (middle[x] >> drop << bits) | (low[x] >> drop));
        }
    }

    /** The plane of the row that comes first in a line. */
    private static int firstOf(int planeSelect) {
        return planeSelect == 3 ? 1 : planeSelect;
    }

    private static void wideSemiPlanar(int first, int[][] row, int drop, byte[] line, int width) {
        if (first == 0) {
            shorts(row[0], 1, drop, 6, line, 0, 2, width);
        } else {
            shorts(row[first], 2, drop, 6, line, 0, 4, width);
            shorts(row[3 - first], 2, drop, 6, line, 2, 4, width);
        }
    }

    /** Two samples in three bytes, from the lowest bit up. Arm gives only the size, so the order is chosen. */
    private static void raw12(int[] samples, int bits, byte[] line, int width) {
        for (int x = 0; x < width; x += 2) {
            int second = x + 1 < width ? samples[x + 1] << 12 >> bits : 0;
            INTS.set(line, 3 * x / 2, (samples[x] << 12 >> bits) | (second << 12));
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
