package c55.testbench.rules;

import static c55.regmap.C55.GLOBAL_REGISTERS;
import static c55.regmap.C55.INPUT_PORT;
import static c55.testbench.check.Fidelity.INFERRED;
import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.ASKED_FOR;
import static c55.testbench.check.Trait.GRAVE;

import c55.regmap.C55;
import c55.regmap.C55.ModeRequest;
import c55.regmap.Field;
import c55.testbench.check.Check;
import c55.testbench.check.ChipState;
import c55.testbench.check.Finding;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.testbench.check.Streaming;
import c55.vectors.trace.TraceEvent;
import java.util.List;

/** Judges the order in which the source, the input port and the power are started and stopped. */
final class StartStopCheck implements Check {
    private static final Rule SOURCE_FIRST = Rule.warning(
                    "source-before-start",
                    INFERRED,
                    "the port waits for a frame boundary, so the first frames are lost",
                    "ask for safe_start and see mode_status run, then start the source")
            .with(ASKED_FOR);
    private static final Rule WINDOW = Rule.error(
            "window-changed-running",
            STATED,
            "the window acts at once while the active size waits for a swap, so a frame is broken",
            "stop first, or hold input_port.freeze_config while you write");
    private static final Rule POWER = Rule.error(
                    "power-off-running",
                    INFERRED,
                    "a DMA burst is cut off, which can hang the bus",
                    "ask for safe_stop, and wait until mode_status reads stopped")
            .with(GRAVE);

    private long earlySourceLine = -1;

    @Override
    public List<Rule> rules() {
        return List.of(SOURCE_FIRST, WINDOW, POWER);
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        Streaming streaming = chip.streaming();
        if ((event instanceof TraceEvent.SensorOn && chip.sensorFeedsIsp()) || MemoryInput.starts(event)) {
            sourceStarts(chip);
        } else if (event instanceof TraceEvent.SensorOff && chip.sensorFeedsIsp()) {
            earlySourceLine = -1;
        } else if (event instanceof TraceEvent.Write write
                && write.device().equals(C55.MAP)
                && GLOBAL_REGISTERS.contains(write.offset())) {
            written(write, chip, report);
        } else if (event instanceof TraceEvent.Power power
                && !power.on()
                && power.device().equals(C55.MAP)
                && streaming.isRunning()) {
            report.add(
                    POWER,
                    POWER,
                    power.line(),
                    "the power goes off "
                            + (streaming.isRequested() ? "while the input port runs" : "before the stop has completed"),
                    chip.cause(INPUT_PORT.modeRequest));
        }
    }

    private void sourceStarts(ChipState chip) {
        if (!chip.streaming().isRequested() && earlySourceLine < 0) {
            earlySourceLine = chip.line();
        }
    }

    private void written(TraceEvent.Write write, ChipState chip, Report report) {
        int offset = write.offset();
        Streaming streaming = chip.streaming();
        if (offset == INPUT_PORT.genVideoOn.address()) {
            if (INPUT_PORT.genVideoOn.extract(write.value()) == 0) {
                earlySourceLine = chip.sensor() == null ? -1 : earlySourceLine;
            } else if (!chip.isSet(INPUT_PORT.genVideoOn)) {
                sourceStarts(chip);
            }
        } else if (offset == INPUT_PORT.modeRequest.address()) {
            if (earlySourceLine >= 0
                    && !streaming.isRequested()
                    && INPUT_PORT.modeRequest.extract(write.value()) == ModeRequest.SAFE_START) {
                report.add(
                        SOURCE_FIRST,
                        SOURCE_FIRST,
                        earlySourceLine,
                        "the source is started before the input port",
                        new Finding.Related(write.line(), "the input port is started"));
                earlySourceLine = -1;
            }
        } else if ((streaming.isRequested() || streaming.isInFrame()) && !chip.isSet(C55.ISP_GLOBAL.multiContextMode)) {
            for (int i = 0; i < InputRules.WINDOW.size(); i++) {
                Field field = InputRules.WINDOW.get(i);
                int value = field.extract(write.value());
                if (field.address() == offset && value != chip.get(field) && !chip.isSet(INPUT_PORT.freezeConfig)) {
                    report.add(
                            WINDOW,
                            field,
                            write.line(),
                            field + " changes from " + chip.get(field) + " to " + value + " while the input port runs",
                            streaming.start());
                }
            }
        }
    }
}
