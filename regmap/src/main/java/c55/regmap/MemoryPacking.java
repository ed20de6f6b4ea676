package c55.regmap;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * How the memory input's lines hold samples: a byte each, a little-endian 16-bit word each, or for 10, 12 and 14 bits
 * as many as fit in a little-endian 64-bit word, first sample lowest (V4L2's {@code RAW_CRU} formats).
 */
public final class MemoryPacking {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private MemoryPacking() {}

    /** Bits in a sample of an {@code axirx.dtype}, or 0 for a type that is not raw. */
    public static int bitsOf(int dataType) {
        return dataType >= Ivc.DataType.RAW8 && dataType <= Ivc.DataType.RAW16
                ? 8 + 2 * (dataType - Ivc.DataType.RAW8)
                : 0;
    }

    public static int dataTypeOf(int bits) {
        return Ivc.DataType.RAW8 + (bits - 8) / 2;
    }

    public static boolean isPacked(int bits) {
        return bits % 8 != 0;
    }

    public static int lineBytes(int bits, int width) {
        int perWord = 64 / bits;
        return isPacked(bits) ? 8 * ((width + perWord - 1) / perWord) : width * bits / 8;
    }

    /** The line's array must reach to a multiple of 8 bytes. */
    public static void unpack(byte[] line, int bits, int[] samples, int width, int shiftUp) {
        int perWord = 64 / bits;
        for (int first = 0; first < width; first += perWord) {
            long word = (long) LONGS.get(line, first / perWord * 8);
            for (int x = first; x < Math.min(width, first + perWord); x++, word >>>= bits) {
                samples[x] = ((int) word & ((1 << bits) - 1)) << shiftUp;
            }
        }
    }

    /** The line's array must reach to a multiple of 8 bytes. */
    public static void pack(int[] samples, int shiftDown, int width, int bits, byte[] line) {
        int perWord = 64 / bits;
        for (int first = 0; first < width; first += perWord) {
            long word = 0;
            for (int x = Math.min(width, first + perWord) - 1; x >= first; x--) {
                word = (word << bits) | (samples[x] >> shiftDown);
            }
            LONGS.set(line, first / perWord * 8, word);
        }
    }
}
