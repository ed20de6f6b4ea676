package c55.testbench.rules;

import static c55.regmap.Ceu.CEU;
import static c55.testbench.check.Fidelity.INFERRED;
import static c55.testbench.check.Fidelity.STATED;

import c55.regmap.Ceu;
import c55.regmap.CeuScaling;
import c55.regmap.Field;
import c55.regmap.Hgt;
import c55.regmap.HueAreas;
import c55.regmap.RegisterMap;
import c55.regmap.Size;
import c55.testbench.check.Check;
import c55.testbench.check.ChipState;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.vectors.trace.TraceEvent;
import java.util.List;

/** Judges the HGT's settings when its interrupt is enabled, and the CEU's when a capture is asked for. */
final class RenesasCheck implements Check {
    private static final Rule HUE_ORDER = Rule.error(
            "hgt-hue-order",
            STATED,
            "the buckets mean nothing",
            "the bounds rise from 0L to 5U, or from 0U to 5U and on to 0L");
    private static final Rule CLIP = Rule.error(
            "ceu-output",
            INFERRED,
            "part of the buffer is not written",
            "clip to a multiple of 4 that the scaled window fills, and give a stride of at least that");

    private static final Rule WINDOW = Rule.error(
            "capture-window",
            INFERRED,
            "the block gets fewer pixels than it expects, or none",
            "keep the window inside the source's frame");

    @Override
    public List<Rule> rules() {
        return List.of(HUE_ORDER, CLIP, WINDOW);
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        if (startsCapture(event)) {
            clip(
                    CEU.cfszrHfclp,
                    CEU.capwrHwdth,
                    CeuScaling.CYCLES_PER_PIXEL,
                    CEU.cflcrHscale,
                    chip.get(Ceu.MAP, CEU.cdwdr),
                    chip,
                    report);
            clip(CEU.cfszrVfclp, CEU.capwrVwdth, 1, CEU.cflcrVscale, Integer.MAX_VALUE, chip, report);
        } else if (event instanceof TraceEvent.Write write && sets(write, Hgt.MAP, Hgt.WPF_IRQ.free)) {
            finish(chip, report);
        } else if (event instanceof TraceEvent.SensorOn on) {
            windows(on.mode().size(), chip, report);
        }
    }

    @Override
    public void finish(ChipState chip, Report report) {
        if (HueAreas.FIELDS.stream().anyMatch(field -> chip.lineOf(Hgt.MAP, field.address()) == 0)) {
            return;
        }
        HueAreas areas = HueAreas.from(field -> chip.get(Hgt.MAP, field));
        if (areas.firstMisplaced() >= 0) {
            report.add(
                    HUE_ORDER,
                    areas,
                    chip.lineOf(
                            Hgt.MAP, HueAreas.FIELDS.get(areas.firstMisplaced()).address()),
                    areas.describeMisplaced());
        }
    }

    static boolean startsCapture(TraceEvent event) {
        return event instanceof TraceEvent.Write write && sets(write, Ceu.MAP, CEU.capsrCe);
    }

    private static boolean sets(TraceEvent.Write write, RegisterMap device, Field field) {
        return write.device().equals(device) && write.offset() == field.address() && field.extract(write.value()) != 0;
    }

    private static void clip(
            Field clip, Field window, int cyclesPerPixel, Field scale, int stride, ChipState chip, Report report) {
        int kept = chip.get(Ceu.MAP, clip);
        int scaled = CeuScaling.scaledLength(chip.get(Ceu.MAP, window) / cyclesPerPixel, chip.get(Ceu.MAP, scale));
        if (kept == 0 || kept % CeuScaling.SIZE_ALIGN != 0 || kept > Math.min(scaled, stride)) {
            long line = chip.lineOf(Ceu.MAP, clip.address());
            report.add(
                    CLIP,
                    clip,
                    line == 0 ? chip.line() : line,
                    clip + " is " + kept + ", and " + window + " and " + scale + " give " + scaled
                            + (kept > stride ? ", with " + CEU.cdwdr + " at " + stride : ""));
        }
    }

    private static void windows(Size sent, ChipState chip, Report report) {
        if (chip.lineOf(Ceu.MAP, CEU.capsrCe.address()) > 0 && chip.get(Ceu.MAP, CEU.capsrCe) != 0) {
            window(Ceu.MAP, CEU.camorHofst, CEU.capwrHwdth, sent.width() * CeuScaling.CYCLES_PER_PIXEL, chip, report);
            window(Ceu.MAP, CEU.camorVofst, CEU.capwrVwdth, sent.height(), chip, report);
        }
        if (chip.lineOf(Hgt.MAP, Hgt.WPF_IRQ.free.address()) > 0 && chip.get(Hgt.MAP, Hgt.WPF_IRQ.free) != 0) {
            window(Hgt.MAP, Hgt.HGT.hoffset, Hgt.HGT.hsize, sent.width(), chip, report);
            window(Hgt.MAP, Hgt.HGT.voffset, Hgt.HGT.vsize, sent.height(), chip, report);
        }
    }

    private static void window(RegisterMap device, Field start, Field size, int sent, ChipState chip, Report report) {
        int first = chip.get(device, start);
        int count = chip.get(device, size);
        if (count == 0 || first + count > sent) {
            long line = Math.max(chip.lineOf(device, start.address()), chip.lineOf(device, size.address()));
            report.add(
                    WINDOW,
                    size,
                    line == 0 ? chip.line() : line,
                    start + " and " + size + " cover " + first + " to " + (first + count) + " of the source's " + sent);
        }
    }
}
