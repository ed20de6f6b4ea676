package c55.model.ceu;

import static c55.regmap.Ceu.CEU;

import c55.model.device.VideoFrame;
import c55.model.soc.FrameSource;
import c55.model.soc.SystemMemory;
import c55.regmap.Ceu;
import c55.regmap.CeuScaling;
import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.Size;
import java.util.function.ToIntFunction;

/**
 * One frame's way into memory. The sensor's three channels are Y, Cb and Cr, and its bus carries them as UYVY. That, and the
 * bilinear filter, are chosen.
 *
 * @param settings takes a field of plane A, and gives its value in the frame's plane
 */
record Capture422(SystemMemory memory, FrameSource pixels, VideoFrame frame, ToIntFunction<Field> settings) {
    private static final int TO_8_BITS = FrameSource.SAMPLE_BITS - 8;
    private static final int GROUP_BYTES = 8;

    /** Stores the bus's bytes as they come. */
    void fetch() {
        Size size = frame.size();
        Rect window = new Rect(get(CEU.camorHofst), get(CEU.camorVofst), get(CEU.capwrHwdth), get(CEU.capwrVwdth))
                .within(new Size(CeuScaling.CYCLES_PER_PIXEL * size.width(), size.height()));
        int[][] row = new int[3][size.width()];
        byte[] line = new byte[window.width()];
        for (int y = 0; y < window.height(); y++) {
            pixels.readRow(frame.index(), window.top() + y, row);
            for (int i = 0; i < line.length; i++) {
                int at = window.left() + i;
                line[i] = (byte) ((at % 2 == 1 ? row[0][at / 2] : row[1 + at / 2 % 2][at / 4 * 2]) >> TO_8_BITS);
            }
            store(CEU.cdayr, y, line);
        }
    }

    /** Crops and scales, and stores a plane of luma and one of chroma. */
    void separate(int byteOrder) {
        Rect crop = new Rect(
                        get(CEU.camorHofst) / CeuScaling.CYCLES_PER_PIXEL,
                        get(CEU.camorVofst),
                        get(CEU.capwrHwdth) / CeuScaling.CYCLES_PER_PIXEL,
                        get(CEU.capwrVwdth))
                .within(frame.size());
        int across = scale(CEU.cflcrHscale);
        int down = scale(CEU.cflcrVscale);
        int width = kept(CEU.cfszrHfclp, crop.width(), across);
        int height = kept(CEU.cfszrVfclp, crop.height(), down);
        int chromaStep = get(CEU.cdocrCds) == Ceu.ChromaRows.HALVED ? 2 : 1;
        byte[] luma = new byte[width];
        byte[] chroma = new byte[width];
        for (int y = 0; y < height; y++) {
            int line = centre(y, down, crop.height());
            int[][] above = read(crop.top() + line / CeuScaling.UNITY, byteOrder);
            int[][] below = read(crop.top() + Math.min(crop.height() - 1, line / CeuScaling.UNITY + 1), byteOrder);
            for (int x = 0; x < width; x++) {
                int column = centre(x, across, crop.width());
                int pair = centre(x & ~1, across, crop.width());
                luma[x] = (byte)
                        (blend(sample(above[0], crop, column), sample(below[0], crop, column), line) >> TO_8_BITS);
                chroma[x] =
                        (byte) (blend(sample(above[1 + x % 2], crop, pair), sample(below[1 + x % 2], crop, pair), line)
                                >> TO_8_BITS);
            }
            store(CEU.cdayr, y, luma);
            if (y % chromaStep == 0) {
                store(CEU.cdacr, y / chromaStep, chroma);
            }
        }
    }

    /** A row as the engine understands it. Told the wrong order, it takes chroma for luma, or one chroma for the other. */
    private int[][] read(int y, int byteOrder) {
        int width = frame.size().width();
        int[][] sent = new int[3][width];
        pixels.readRow(frame.index(), y, sent);
        int[][] row = byteOrder < Ceu.ByteOrder.YUYV ? sent : new int[3][width];
        for (int x = 0; byteOrder >= Ceu.ByteOrder.YUYV && x < width; x++) {
            row[0][x] = sent[1 + x % 2][x & ~1];
            row[1][x] = sent[0][x & ~1];
            row[2][x] = sent[0][Math.min(x | 1, width - 1)];
        }
        return byteOrder % 2 == 0 ? row : new int[][] {row[0], row[2], row[1]};
    }

    /** With no swap, each 8 bytes are stored last first. A line that is not in order fills its last 8. */
    private void store(Field base, int y, byte[] line) {
        int disorder = get(CEU.cdocrSwap) ^ (GROUP_BYTES - 1);
        byte[] stored = new byte[disorder == 0 ? line.length : (line.length + GROUP_BYTES - 1) & -GROUP_BYTES];
        for (int i = 0; i < line.length; i++) {
            stored[i ^ disorder] = line[i];
        }
        memory.deviceWrite(Integer.toUnsignedLong(get(base)) + (long) y * get(CEU.cdwdr), stored, stored.length);
    }

    private int get(Field field) {
        return settings.applyAsInt(field);
    }

    private int kept(Field clip, int length, int scale) {
        return Math.min(
                get(clip) & -CeuScaling.SIZE_ALIGN,
                scale == CeuScaling.UNITY ? length : CeuScaling.scaledLength(length, scale));
    }

    private int scale(Field field) {
        return Math.max(CeuScaling.UNITY, get(field) & -CeuScaling.STEP);
    }

    /** Where an output pixel's centre lies in the window, in Q12. */
    private static int centre(int index, int scale, int length) {
        return Math.min((length - 1) * CeuScaling.UNITY, index * scale + (scale - CeuScaling.UNITY) / 2);
    }

    private static int sample(int[] row, Rect crop, int column) {
        int left = column / CeuScaling.UNITY;
        return blend(row[crop.left() + left], row[crop.left() + Math.min(crop.width() - 1, left + 1)], column);
    }

    private static int blend(int first, int second, int position) {
        return first + (int) ((long) (second - first) * (position % CeuScaling.UNITY) / CeuScaling.UNITY);
    }
}
