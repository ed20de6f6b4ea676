package c55.model.ceu;

import static c55.regmap.Ceu.CEU;

import c55.model.device.PoweredDevice;
import c55.model.device.Surroundings;
import c55.model.device.VideoFrame;
import c55.model.soc.FrameSource;
import c55.model.soc.Schedule;
import c55.model.soc.SystemMemory;
import c55.regmap.Ceu;
import c55.regmap.CeuScaling;
import c55.regmap.Field;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;

/** The CEU. It takes the sensor's three channels as Y, Cb and Cr, and writes NV16. Its bilinear filter is chosen. */
public final class CaptureEngine extends PoweredDevice {
    private static final int TO_8_BITS = FrameSource.SAMPLE_BITS - 8;

    private final RegisterImage registers = file.state();
    private final SystemMemory memory;
    private final Schedule schedule;

    public CaptureEngine(Surroundings soc) {
        super(Ceu.MAP, soc);
        memory = soc.memory();
        schedule = new Schedule(soc.clock());
        file.onChange(CEU.ceierCpeie, unused -> driveLine());
        file.onChange(CEU.cetcrCpe, unused -> driveLine());
    }

    public void accept(VideoFrame frame) {
        FrameSource pixels = frame.pixels();
        if (registers.isSet(CEU.capsrCe) && pixels != null) {
            schedule.at(schedule.now() + (long) frame.size().height() * frame.lineCycles(), () -> {
                capture(pixels, frame);
                registers.set(CEU.capsrCe, 0);
                registers.set(CEU.cetcrCpe, 1);
                driveLine();
            });
        }
    }

    @Override
    protected void powerDown() {
        schedule.cancelAll();
    }

    private void capture(FrameSource pixels, VideoFrame frame) {
        Rect crop = new Rect(
                        registers.get(CEU.camorHofst) / CeuScaling.CYCLES_PER_PIXEL,
                        registers.get(CEU.camorVofst),
                        registers.get(CEU.capwrHwdth) / CeuScaling.CYCLES_PER_PIXEL,
                        registers.get(CEU.capwrVwdth))
                .within(frame.size());
        int across = scale(CEU.cflcrHscale);
        int down = scale(CEU.cflcrVscale);
        int width = Math.min(
                registers.get(CEU.cfszrHfclp) & -CeuScaling.SIZE_ALIGN,
                across == CeuScaling.UNITY ? crop.width() : CeuScaling.scaledLength(crop.width(), across));
        int height = Math.min(
                registers.get(CEU.cfszrVfclp) & -CeuScaling.SIZE_ALIGN,
                down == CeuScaling.UNITY ? crop.height() : CeuScaling.scaledLength(crop.height(), down));
        int[][] above = new int[3][frame.size().width()];
        int[][] below = new int[3][frame.size().width()];
        byte[] luma = new byte[width];
        byte[] chroma = new byte[width];
        for (int y = 0; y < height; y++) {
            int line = centre(y, down, crop.height());
            pixels.readRow(frame.index(), crop.top() + line / CeuScaling.UNITY, above);
            pixels.readRow(frame.index(), crop.top() + Math.min(crop.height() - 1, line / CeuScaling.UNITY + 1), below);
            for (int x = 0; x < width; x++) {
                int column = centre(x, across, crop.width());
                int pair = centre(x & ~1, across, crop.width());
                luma[x] = (byte)
                        (blend(sample(above[0], crop, column), sample(below[0], crop, column), line) >> TO_8_BITS);
                chroma[x] =
                        (byte) (blend(sample(above[1 + x % 2], crop, pair), sample(below[1 + x % 2], crop, pair), line)
                                >> TO_8_BITS);
            }
            long offset = (long) y * registers.get(CEU.cdwdr);
            memory.deviceWrite(Integer.toUnsignedLong(registers.get(CEU.cdayr)) + offset, luma, width);
            memory.deviceWrite(Integer.toUnsignedLong(registers.get(CEU.cdacr)) + offset, chroma, width);
        }
    }

    private int scale(Field field) {
        return Math.max(CeuScaling.UNITY, registers.get(field) & -CeuScaling.STEP);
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

    private void driveLine() {
        line.drive(registers.isSet(CEU.ceierCpeie) && registers.isSet(CEU.cetcrCpe));
    }
}
