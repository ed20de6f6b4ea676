package c55.cli;

import static java.util.Objects.requireNonNullElse;

import c55.driver.v4l2.Behaviour;
import c55.driver.v4l2.Quirk;
import c55.session.QuirkNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which driver behaviour runs. */
final class DriverOptions {
    @Option(
            names = "--driver",
            paramLabel = "NAME",
            description =
                    "Our port's behaviour: documented, linux-6.19 (or upstream), linux-7.2 or linux-7.3. Default: documented, or in a comparison the kernel's own.")
    @Nullable
    String driver;

    @Option(
            names = "--quirk",
            paramLabel = "NAME",
            split = ",",
            description = "Switch on one of Linux's departures; no-NAME switches one off. Repeatable.")
    List<String> quirks = new ArrayList<>();

    Set<Quirk> quirks() {
        return quirks(Behaviour.DOCUMENTED);
    }

    Set<Quirk> quirks(Behaviour usual) {
        return QuirkNames.of(requireNonNullElse(driver, usual.toString()), quirks);
    }
}
