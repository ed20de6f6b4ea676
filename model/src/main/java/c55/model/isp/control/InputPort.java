package c55.model.isp.control;

import static c55.regmap.C55.INPUT_PORT;
import static c55.regmap.C55.ISP_GLOBAL;

import c55.model.device.RegisterFile;
import c55.model.device.Surroundings;
import c55.model.device.VideoFrame;
import c55.model.device.VideoSink;
import c55.model.soc.Fault;
import c55.model.soc.FaultPlan;
import c55.model.soc.FrameTimeline;
import c55.model.soc.Schedule;
import c55.regmap.C55.Irq;
import c55.regmap.C55.ModeRequest;
import c55.regmap.C55.ModeStatus;
import c55.regmap.Rect;
import c55.regmap.RegisterImage;
import c55.regmap.Size;

/** The gate between a video source and the pipeline: safe start and stop, the window, and injected source faults. */
public final class InputPort implements VideoSink {
    private static final int MISSING_PIXELS = 16;
    private static final int SHORT_HBLANK_CYCLES = 8;

    private final RegisterImage registers;
    private final FrameSequencer sequencer;
    private final InterruptController interrupts;
    private final FaultPlan faults;
    private final Schedule schedule;
    private Rect window;
    private long sourceBusyUntil;
    private long lastWindowEnd = Integer.MIN_VALUE;
    private int lastLineCycles = 1;

    public InputPort(Surroundings soc, RegisterFile file, FrameSequencer sequencer, InterruptController interrupts) {
        this.sequencer = sequencer;
        this.interrupts = interrupts;
        registers = file.state();
        faults = soc.faults();
        schedule = new Schedule(soc.clock());
        window = configuredWindow(registers);
        file.onChange(INPUT_PORT.modeRequest, unused -> settle());
        file.onRise(INPUT_PORT.freezeConfig, () -> window = configuredWindow(registers));
        sequencer.onIdle(this::settle);
    }

    public void reset() {
        schedule.cancelAll();
        registers.set(INPUT_PORT.modeStatus, ModeStatus.STOPPED);
        lastWindowEnd = Integer.MIN_VALUE;
        // The source runs on, and a start must still wait for the end of its frame.
        schedule.at(sourceBusyUntil, this::settle);
    }

    /** A frame from outside. It is ignored while the generator has the pipeline. */
    @Override
    public long accept(VideoFrame video) {
        if (registers.isSet(INPUT_PORT.genVideoOn)) {
            return schedule.now() + (long) video.size().height() * video.lineCycles();
        }
        if (!registers.isSet(INPUT_PORT.freezeConfig)) {
            window = configuredWindow(registers);
        }
        return admit(video, window);
    }

    /** A frame from the generator, which has the active size and comes after the window. */
    long acceptGenerated(VideoFrame video) {
        return admit(video, Rect.of(video.size()));
    }

    /** Starts or stops as requested, unless a frame is on its way through. */
    public void settle() {
        boolean wanted = registers.get(INPUT_PORT.modeRequest) == ModeRequest.SAFE_START;
        boolean between = schedule.now() >= sourceBusyUntil && !sequencer.isBusy();
        if (between && wanted != isRunning() && !registers.isSet(ISP_GLOBAL.globalFsmReset)) {
            registers.set(INPUT_PORT.modeStatus, wanted);
            if (!wanted) {
                lastWindowEnd = Integer.MIN_VALUE;
                interrupts.raise(Irq.INPUT_STOPPED);
            }
        }
    }

    private long admit(VideoFrame sent, Rect gate) {
        boolean open = isRunning() && registers.get(INPUT_PORT.modeRequest) == ModeRequest.SAFE_START;
        VideoFrame video = open && !Rect.of(sent.size()).isEmpty() ? withFaults(sent) : sent;
        long stall = open && strikes(Fault.WATCHDOG)
                ? Integer.toUnsignedLong(registers.get(ISP_GLOBAL.watchdogTimerMaxCount))
                : 0;
        long end = schedule.now() + (long) video.size().height() * video.lineCycles() + stall;
        sourceBusyUntil = end;
        schedule.at(end, this::settle);
        Rect passed = gate.within(video.size());
        if (open && !passed.isEmpty()) {
            long start = schedule.now() + (long) passed.top() * video.lineCycles() + passed.left();
            FrameTimeline.Lines lines = new FrameTimeline.Lines(start, passed.size(), video.lineCycles(), stall);
            long vblankLines = (start - lastWindowEnd) / lastLineCycles;
            lastWindowEnd = lines.startOf(passed.height());
            lastLineCycles = video.lineCycles();
            schedule.at(start, () -> {
                registers.set(INPUT_PORT.detFrameWidth, passed.width());
                registers.set(INPUT_PORT.detFrameHeight, passed.height());
                sequencer.begin(video, passed, lines, vblankLines);
            });
        }
        return end;
    }

    private VideoFrame withFaults(VideoFrame video) {
        int missing = strikes(Fault.FRAME_SIZE) ? MISSING_PIXELS : 0;
        Size size = new Size(
                Math.max(1, video.size().width() - missing),
                Math.max(1, video.size().height() - missing));
        int lineCycles = strikes(Fault.SHORT_BLANKING) ? size.width() + SHORT_HBLANK_CYCLES : video.lineCycles();
        return new VideoFrame(video.pixels(), video.index(), size, lineCycles, video.fetched(), video.fetchedShort());
    }

    private boolean strikes(Fault fault) {
        return faults.strikes(fault, sequencer.nextFrame());
    }

    private boolean isRunning() {
        return registers.get(INPUT_PORT.modeStatus) == ModeStatus.RUNNING;
    }

    private static Rect configuredWindow(RegisterImage registers) {
        return new Rect(
                registers.get(INPUT_PORT.hcStart0),
                registers.get(INPUT_PORT.vcStart),
                registers.get(INPUT_PORT.hcSize0),
                registers.get(INPUT_PORT.vcSize));
    }
}
