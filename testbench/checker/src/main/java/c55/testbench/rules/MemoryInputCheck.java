package c55.testbench.rules;

import static c55.regmap.Ivc.AXIRX;
import static c55.regmap.Ivc.FM;
import static c55.testbench.check.Fidelity.INFERRED;
import static c55.testbench.check.Fidelity.STATED;

import c55.io.Numbers;
import c55.regmap.Blanking;
import c55.regmap.Field;
import c55.regmap.Ivc;
import c55.regmap.Ivc.LinePacking;
import c55.regmap.MemoryPacking;
import c55.testbench.check.Check;
import c55.testbench.check.ChipState;
import c55.testbench.check.Finding;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.vectors.trace.TraceEvent;
import java.util.List;

/** Judges the RZ/V2H input block's registers as it starts or stops a frame. */
final class MemoryInputCheck implements Check {
    private static final Rule STOP = Rule.error(
            "memory-input-stop",
            STATED,
            "the block does not stop, or never starts again",
            "set fm.fstop, bit 20, and only while a frame is being sent");
    private static final Rule BLANKING = Rule.error(
            "memory-input-blanking",
            STATED,
            "the ISP reports a broken frame, or drops it",
            "vblank is bits 25:16 of its register; leave hblank, bits 15:0, as it is");
    private static final Rule SOURCE = Rule.error(
            "memory-input-frame",
            INFERRED,
            "the block fetches the wrong bytes",
            "give it a buffer, and a stride of at least one line");

    private final MemoryInput input = new MemoryInput();

    @Override
    public List<Rule> rules() {
        return List.of(STOP, BLANKING, SOURCE);
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        input.follow(event);
        if (!(event instanceof TraceEvent.Write write) || !write.device().equals(Ivc.MAP)) {
            return;
        }
        if (MemoryInput.starts(write)) {
            frame(chip, report);
        } else if (write.offset() == FM.fstop.address() && write.value() != 0) {
            if (FM.fstop.extract(write.value()) == 0) {
                report.add(
                        STOP,
                        STOP,
                        write.line(),
                        Numbers.word(write.value()) + " is written to the stop register, but fm.fstop is not in it");
            } else if (chip.isWhole() && !input.maySend()) {
                report.add(STOP, STOP, write.line(), "fm.fstop is set while no frame is being sent");
            }
        }
    }

    private static void frame(ChipState chip, Report report) {
        int width = chip.get(Ivc.MAP, AXIRX.hsize);
        int lineBytes =
                MemoryPacking.lineBytes(Math.max(8, MemoryPacking.bitsOf(chip.get(Ivc.MAP, AXIRX.dtype))), width);
        atLeast(BLANKING, AXIRX.hblank, Blanking.MIN_HBLANK_CYCLES, chip, report);
        atLeast(
                BLANKING,
                AXIRX.vblank,
                Blanking.minVblankLines(width + Math.max(Blanking.MIN_HBLANK_CYCLES, chip.get(Ivc.MAP, AXIRX.hblank))),
                chip,
                report);
        atLeast(SOURCE, AXIRX.saddlP0, 1, chip, report);
        if (chip.get(Ivc.MAP, AXIRX.clfmt) == LinePacking.CRU_PACKED) {
            atLeast(SOURCE, AXIRX.strd, lineBytes, chip, report);
        }
    }

    private static void atLeast(Rule rule, Field field, int least, ChipState chip, Report report) {
        int value = chip.get(Ivc.MAP, field);
        if (Integer.compareUnsigned(value, least) < 0) {
            long line = chip.lineOf(Ivc.MAP, field.address());
            report.add(
                    rule,
                    field,
                    line == 0 ? chip.line() : line,
                    field + " is " + field.describe(value) + ", but it must be at least " + least,
                    new Finding.Related(chip.line(), "a frame is asked for"));
        }
    }
}
