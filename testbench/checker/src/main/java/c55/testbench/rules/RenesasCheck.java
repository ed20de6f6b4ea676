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

    @Override
    public List<Rule> rules() {
        return List.of(HUE_ORDER, CLIP);
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        if (event instanceof TraceEvent.Write write && sets(write, Ceu.MAP, CEU.capsrCe)) {
            clip(
                    CEU.cfszrHfclp,
                    chip.get(Ceu.MAP, CEU.capwrHwdth) / CeuScaling.CYCLES_PER_PIXEL,
                    CEU.cflcrHscale,
                    chip.get(Ceu.MAP, CEU.cdwdr),
                    chip,
                    report);
            clip(CEU.cfszrVfclp, chip.get(Ceu.MAP, CEU.capwrVwdth), CEU.cflcrVscale, Integer.MAX_VALUE, chip, report);
        } else if (event instanceof TraceEvent.Write write && sets(write, Hgt.MAP, Hgt.WPF_IRQ.free)) {
            finish(chip, report);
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

    private static boolean sets(TraceEvent.Write write, RegisterMap device, Field field) {
        return write.device().equals(device) && write.offset() == field.address() && field.extract(write.value()) != 0;
    }

    private static void clip(Field clip, int window, Field scale, int stride, ChipState chip, Report report) {
        int kept = chip.get(Ceu.MAP, clip);
        int scaled = CeuScaling.scaledLength(window, chip.get(Ceu.MAP, scale));
        if (kept == 0 || kept % CeuScaling.SIZE_ALIGN != 0 || kept > Math.min(scaled, stride)) {
            long line = chip.lineOf(Ceu.MAP, clip.address());
            report.add(
                    CLIP,
                    clip,
                    line == 0 ? chip.line() : line,
                    clip + " is " + kept + ", and the scaled window has " + scaled
                            + (kept > stride ? ", with a stride of " + stride : ""));
        }
    }
}
