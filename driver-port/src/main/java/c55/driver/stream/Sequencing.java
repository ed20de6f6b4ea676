package c55.driver.stream;

import c55.driver.v4l2.Quirk;
import java.util.Set;

/** The sequence numbers of buffers and events: {@code frame_sequence} in {@code struct mali_c55_isp}. */
final class Sequencing {
    private final boolean perBuffer;
    private long buffersCompleted;

    Sequencing(Set<Quirk> quirks) {
        perBuffer = quirks.contains(Quirk.SEQUENCE_PER_BUFFER);
    }

    void restart() {
        buffersCompleted = 0;
    }

    /** For an event or a metadata buffer. */
    long of(long frame) {
        return perBuffer ? buffersCompleted : frame;
    }

    long ofPicture(long frame) {
        long sequence = of(frame);
        buffersCompleted++;
        return sequence;
    }
}
