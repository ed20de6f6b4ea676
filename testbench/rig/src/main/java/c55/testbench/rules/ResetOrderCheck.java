package c55.testbench.rules;

import static c55.testbench.check.Fidelity.STATED;

import c55.regmap.C55;
import c55.regmap.wire.PowerLine;
import c55.testbench.check.Check;
import c55.testbench.check.ChipState;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.vectors.trace.PowerLineChange;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The ISP's bus interfaces must be reset before its core. */
final class ResetOrderCheck implements Check {
    private static final Rule ORDER = Rule.warning(
            "reset-order",
            STATED,
            "on an RZ/V2H, the first read after the next power-on can stall the bus",
            "assert hresetn, then aresetn, then vresetn");

    private final Set<PowerLine> released = new LinkedHashSet<>();

    @Override
    public List<Rule> rules() {
        return List.of(ORDER);
    }

    @Override
    public void powerLine(PowerLineChange change, ChipState chip, Report report) {
        PowerLine which = change.which();
        if (which.kind() != PowerLine.Kind.RESET || !which.device().equals(C55.MAP)) {
            return;
        }
        if (change.on()) {
            released.add(which);
        } else if (released.remove(which) && which.equals(PowerLine.ISP_CORE_RESET) && !released.isEmpty()) {
            report.add(
                    ORDER,
                    which,
                    change.line(),
                    which + " is asserted before "
                            + String.join(
                                    " and ",
                                    released.stream().map(PowerLine::name).toList()));
        }
    }
}
