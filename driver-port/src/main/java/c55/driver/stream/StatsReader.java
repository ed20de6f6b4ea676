package c55.driver.stream;

import static c55.regmap.C55.AEXP_HIST_STATS_MEM;
import static c55.regmap.C55.METERING_STATS_MEM;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.driver.v4l2.ActiveBuffers;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.Quirk;
import c55.regmap.Bank;
import c55.regmap.uapi.StatsBuffer;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.function.BooleanSupplier;

/** The stats queue: at a frame's start it copies out the statistics of the frame before. It stands for {@code
 * mali_c55_stats_fill_buffer} and {@code mali_c55_stats_cpu_read}. */
final class StatsReader {
    private static final int HISTOGRAM_WORDS = StatsBuffer.AE_5BIN_HISTS.offset() / 4;

    final ActiveBuffers buffers;

    private final IspHardware isp;
    private final Sequencing sequencing;
    private final int[] words = new int[StatsBuffer.BYTES / 4];
    private final ByteBuffer bytes = ByteBuffer.allocate(StatsBuffer.BYTES).order(LITTLE_ENDIAN);
    private final IntBuffer packer = bytes.asIntBuffer();

    StatsReader(IspHardware isp, Sequencing sequencing) {
        this.isp = isp;
        this.sequencing = sequencing;
        buffers = new ActiveBuffers(isp.platform, false);
    }

    /**
     * The histograms have one memory, which each frame's end overwrites, while zones stay in their bank. A late handler
     * would mix two frames, so it leaves a gap instead.
     *
     * @param idleFrame the last frame that used the idle bank, or -1 for none
     * @param stillInFrame whether the current frame has yet to end
     */
    void fill(Bank idle, long idleFrame, long currentFrame, BooleanSupplier stillInFrame) {
        boolean regardless = isp.quirks.contains(Quirk.EMPTY_FIRST_STATS);
        Buffer buffer = regardless || (idleFrame >= 0 && idleFrame == currentFrame - 1) ? buffers.take() : null;
        if (buffer == null) {
            return;
        }
        isp.registers.copyFrom(AEXP_HIST_STATS_MEM.address(), words, 0, HISTOGRAM_WORDS);
        Bank zones = isp.quirks.contains(Quirk.ZONES_FROM_BANK_IN_USE) ? idle.other() : idle;
        isp.registers.copyFrom(
                METERING_STATS_MEM.address() + zones.offset(), words, HISTOGRAM_WORDS, METERING_STATS_MEM.length());
        if (!regardless && !stillInFrame.getAsBoolean()) {
            buffers.putBack(buffer);
            return;
        }
        packer.put(0, words);
        buffer.plane(0).write(0, bytes.array(), StatsBuffer.BYTES);
        buffers.complete(buffer, sequencing.of(regardless ? currentFrame : idleFrame), idleFrame);
    }
}
