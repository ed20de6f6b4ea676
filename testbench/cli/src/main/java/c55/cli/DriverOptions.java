package c55.cli;

import c55.driver.v4l2.Behaviour;
import c55.driver.v4l2.Quirk;
import c55.io.Names;
import java.util.ArrayList;
import java.util.EnumSet;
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
        Set<Quirk> on = EnumSet.noneOf(Quirk.class);
        on.addAll((driver == null
                        ? usual
                        : driver.strip().equalsIgnoreCase("upstream")
                                ? Behaviour.LINUX_6_19
                                : Names.require(driver, List.of(Behaviour.values()), "driver"))
                .quirks());
        for (String name : quirks) {
            boolean off = name.startsWith("no-");
            Quirk quirk = Names.require(off ? name.substring(3) : name, List.of(Quirk.values()), "quirk");
            if (off) {
                on.remove(quirk);
            } else {
                on.add(quirk);
            }
        }
        return on;
    }
}
