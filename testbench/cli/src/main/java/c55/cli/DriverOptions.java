package c55.cli;

import c55.driver.v4l2.Quirk;
import c55.io.Names;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** Which driver behaviour runs. */
final class DriverOptions {
    @Option(
            names = "--driver",
            paramLabel = "documented|upstream",
            description = "Do as the documents promise (default), or as Linux 6.19 does.")
    String driver = "documented";

    @Option(
            names = "--quirk",
            paramLabel = "NAME",
            split = ",",
            description = "Switch on one of Linux's departures; no-NAME switches one off. Repeatable.")
    List<String> quirks = new ArrayList<>();

    Set<Quirk> quirks() {
        Set<Quirk> on = EnumSet.noneOf(Quirk.class);
        on.addAll(
                Names.require(driver, List.of("documented", "upstream"), "driver")
                                .equals("upstream")
                        ? Quirk.UPSTREAM
                        : Quirk.DOCUMENTED);
        for (String name : quirks) {
            if (name.startsWith("no-")) {
                on.remove(Names.require(name.substring(3), Quirk.UPSTREAM, "quirk"));
            } else {
                on.add(Names.require(name, Quirk.UPSTREAM, "quirk"));
            }
        }
        return on;
    }
}
