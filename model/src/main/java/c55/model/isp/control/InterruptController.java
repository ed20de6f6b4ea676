package c55.model.isp.control;

import static c55.regmap.C55.ISP_GLOBAL_INTERRUPT;

import c55.model.device.RegisterFile;
import c55.regmap.C55.PulseMode;
import c55.regmap.RegisterImage;
import c55.regmap.wire.InterruptLine;

/** Status, mask and clear. A masked event leaves no trace; the shadow vector is not modelled. */
public final class InterruptController {
    private final RegisterImage registers;
    private final InterruptLine line;

    public InterruptController(RegisterFile file, InterruptLine line) {
        this.line = line;
        registers = file.state();
        file.onRise(
                ISP_GLOBAL_INTERRUPT.clear,
                () -> setStatus(status() & ~registers.get(ISP_GLOBAL_INTERRUPT.clearVector)));
        file.onChange(ISP_GLOBAL_INTERRUPT.pulseMode, unused -> setStatus(status()));
    }

    public void raise(int sources) {
        int unmasked = sources & ~registers.get(ISP_GLOBAL_INTERRUPT.maskVector);
        if (unmasked != 0) {
            setStatus(status() | unmasked);
            if (pulses()) {
                line.pulse();
            }
        }
    }

    private int status() {
        return registers.get(ISP_GLOBAL_INTERRUPT.statusVector);
    }

    private boolean pulses() {
        return registers.get(ISP_GLOBAL_INTERRUPT.pulseMode) == PulseMode.PULSE;
    }

    private void setStatus(int status) {
        registers.set(ISP_GLOBAL_INTERRUPT.statusVector, status);
        line.drive(status != 0 && !pulses());
    }
}
