import c55.regmap.C55;
import c55.testbench.check.Check;
import c55.testbench.check.Fidelity;
import c55.testbench.check.Latch;
import c55.testbench.check.Rule;
import java.util.List;

/** A rule of your own: build it against c55.jar, and pass the folder or jar to --rules. */
public final class HighGain implements Check {
    private static final Rule RULE =
            Rule.warning("high-gain", Fidelity.CHOSEN, "the picture is noisy", "use the sensor's analogue gain first");

    @Override
    public List<Rule> rules() {
        return List.of(RULE);
    }

    @Override
    public void latched(Latch latch) {
        if (latch.get(C55.DIGITAL_GAIN.gain) > 8 << 8) {
            latch.flag(RULE, C55.DIGITAL_GAIN.gain, "this camera is tuned up to 8x");
        }
    }
}
