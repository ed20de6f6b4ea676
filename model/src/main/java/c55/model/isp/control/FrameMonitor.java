package c55.model.isp.control;

import static c55.regmap.C55.ISP_GLOBAL;
import static c55.regmap.C55.TOP;

import c55.model.isp.frame.LatchedFrame;
import c55.model.isp.frame.PipePlan;
import c55.model.soc.FrameTimeline;
import c55.regmap.Blanking;
import c55.regmap.C55.BrokenFrame;
import c55.regmap.C55.ScalerBlock;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.regmap.Stage;

/** Compares each arriving frame with the geometry and blanking that the chip was told to expect. */
final class FrameMonitor {
    private final RegisterImage registers;
    private final Alarms alarms;

    FrameMonitor(RegisterImage registers, Alarms alarms) {
        this.registers = registers;
        this.alarms = alarms;
    }

    void check(LatchedFrame frame, FrameTimeline.Lines lines, long vblankLines) {
        Size active = new Size(frame.bank().get(TOP.activeWidth), frame.bank().get(TOP.activeHeight));
        Size arrived = lines.size();
        if (arrived.width() != active.width()) {
            alarms.brokenFrame(
                    BrokenFrame.WIDTH_MISMATCH,
                    "lines have " + arrived.width() + " pixels, but top.active_width is " + active.width());
        }
        if (arrived.height() != active.height()) {
            alarms.brokenFrame(
                    BrokenFrame.HEIGHT_MISMATCH,
                    "the frame has " + arrived.height() + " lines, but top.active_height is " + active.height());
        }
        int hblank = lines.lineCycles() - arrived.width();
        int leastHblank = registers.get(ISP_GLOBAL.interlineBlanksMin);
        if (hblank < leastHblank) {
            alarms.brokenFrame(
                    BrokenFrame.HBLANK_SHORT, hblank + " cycles between lines, of " + leastHblank + " needed");
        }
        int neededVblank = frame.runs(Stage.IRIDIX) ? Blanking.minVblankLines(lines.lineCycles()) : 0;
        int leastVblank = Math.max(registers.get(ISP_GLOBAL.interframeBlanksMin), neededVblank);
        if (vblankLines < Math.min(leastVblank, Math.max(neededVblank, Blanking.MIN_VBLANK_LINES))) {
            alarms.brokenFrame(
                    BrokenFrame.VBLANK_SHORT, vblankLines + " lines between frames, of " + leastVblank + " needed");
        } else if (vblankLines < leastVblank) {
            // Linux leaves the limit at 40 and gives 27, and its frames are sound.
            alarms.harmless(BrokenFrame.VBLANK_SHORT);
        }
        for (int i = 0; i < frame.pipes().size(); i++) {
            PipePlan pipe = frame.pipes().get(i);
            checkScaler(frame.bank(), pipe);
        }
    }

    private void checkScaler(RegisterImage bank, PipePlan plan) {
        ScalerBlock scaler = plan.pipe().scaler;
        // At reset an idle pipe's scaler expects 1920x1080, which no driver bothers to change.
        if (plan.scaled() && bank.isSet(plan.pipe().y().writer.frameWriteOn)) {
            Size expected = new Size(bank.get(scaler.width), bank.get(scaler.height));
            if (!expected.equals(plan.crop().size())) {
                alarms.scalerGeometry(
                        plan.pipe(), "the scaler receives " + plan.crop().size() + ", but was set for " + expected);
            }
        }
    }
}
