package c55.model.isp.control;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.TOP;

import c55.model.device.DmaLines;
import c55.model.device.RegisterFile;
import c55.model.device.VideoFrame;
import c55.model.soc.EventClock;
import c55.model.soc.Schedule;
import c55.regmap.RegisterImage;
import c55.regmap.Size;

/** The test generator's timing. Its frames are black unless the bank also turns a pattern on. */
public final class VideoGenerator {
    private final RegisterImage registers;
    private final InputPort port;
    private final BankLatch banks;
    private final Schedule schedule;
    private long frames;

    public VideoGenerator(EventClock clock, RegisterFile file, InputPort port, BankLatch banks) {
        this.port = port;
        this.banks = banks;
        registers = file.state();
        schedule = new Schedule(clock);
        file.onChange(INPUT_PORT.genVideoOn, on -> {
            reset();
            if (on != 0) {
                schedule.at(schedule.now() + registers.get(INPUT_PORT.genPrefetch), this::generate);
            }
        });
    }

    public void reset() {
        schedule.cancelAll();
        frames = 0;
    }

    private void generate() {
        if (frames > 0 && !registers.isSet(INPUT_PORT.genVideoMulti)) {
            return;
        }
        int word = registers.word(TOP.activeWidth.address() + banks.next().offset());
        Size size = new Size(Math.max(1, TOP.activeWidth.extract(word)), Math.max(1, TOP.activeHeight.extract(word)));
        int lineCycles = size.width() + registers.get(INPUT_PORT.genHblank);
        long end = port.acceptGenerated(new VideoFrame(null, frames++, size, lineCycles, DmaLines.NONE));
        schedule.at(end + (long) registers.get(INPUT_PORT.genVblank) * lineCycles, this::generate);
    }
}
