package c55.cli;

import c55.io.Names;
import c55.io.Numbers;
import c55.model.soc.Fault;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** Faults to make happen. */
final class FaultOptions {
    @Option(
            names = "--inject",
            paramLabel = "FAULT[@FRAME]",
            split = ",",
            description =
                    "frame-size, short-blanking, starved-bus, unmapped-write, watchdog or slow-handler; in frame 0 unless given. Repeatable.")
    List<String> faults = new ArrayList<>();

    Map<Fault, List<Long>> plan() {
        Map<Fault, List<Long>> plan = new EnumMap<>(Fault.class);
        for (String fault : faults) {
            String[] parts = fault.split("@", 2);
            plan.computeIfAbsent(Names.require(parts[0], List.of(Fault.values()), "fault"), unused -> new ArrayList<>())
                    .add(
                            parts.length == 1
                                    ? 0
                                    : Numbers.integer(parts[1], "the frame of " + parts[0], 0, Integer.MAX_VALUE));
        }
        return plan;
    }
}
