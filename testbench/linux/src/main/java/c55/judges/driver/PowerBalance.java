package c55.judges.driver;

import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.GRAVE;
import static c55.testbench.check.Trait.SPOILS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import c55.linux.DriverCode;
import c55.linux.DriverOrigins;
import c55.linux.KernelCode;
import c55.linux.Note;
import c55.linux.build.TestedDriver;
import c55.model.Board;
import c55.regmap.RegisterMap;
import c55.regmap.wire.PowerLine;
import c55.testbench.check.ChipState;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import c55.vectors.trace.PowerLineChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runtime-PM references, clocks and resets must be given back. */
final class PowerBalance implements Judge {
    private static final Rule REFERENCE = Rule.error(
                    "runtime-pm-leak",
                    STATED,
                    "the device never suspends again, or the next probe finds runtime PM unbalanced",
                    "put the reference, or disable runtime PM, on every path that undoes this one")
            .with(GRAVE, SPOILS);
    private static final Rule LINE = Rule.error(
                    "power-left-on",
                    STATED,
                    "the device draws power, and is not reset before its next use",
                    "undo each enable and each deassert in suspend, in remove, and where probe fails")
            .with(GRAVE, SPOILS);
    static final List<Rule> RULES = List.of(REFERENCE, LINE);

    private final Verdicts verdicts;
    private final KernelCode code;
    private final DriverOrigins origins;
    private final Map<TestedDriver, List<Note>> references = new HashMap<>();
    private final Map<TestedDriver, Note> enabled = new HashMap<>();
    private final Map<PowerLine, long[]> linesOn = new LinkedHashMap<>();

    private boolean sharesLines;

    PowerBalance(Verdicts verdicts, KernelCode code, DriverOrigins origins) {
        this.verdicts = verdicts;
        this.code = code;
        this.origins = origins;
    }

    static TestedDriver driverOf(Note note) {
        return TestedDriver.values()[note.integer("device")];
    }

    @Override
    public void watch(Board board) {
        sharesLines = board.profile().wiredAsRzv2h();
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void powerLine(PowerLineChange change, ChipState chip, Report report) {
        if (change.on()) {
            linesOn.put(change.which(), origins.callers());
        } else {
            linesOn.remove(change.which());
        }
    }

    @Override
    public void hear(Note note) {
        switch (note.kind()) {
            case "get" -> references(note).add(note);
            case "put" -> put(note);
            case "enable" -> enabled.put(driverOf(note), note);
            case "removed" -> gone(note, "after the driver's remove");
            case "refused" -> gone(note, "after a probe that failed");
            case "rest" -> {
                countReferences(note, "after the last close", "");
                if (note.isSet("suspended")) {
                    countLines(note, "while the device is suspended", "");
                }
            }
            default -> {}
        }
    }

    private List<Note> references(Note note) {
        return references.computeIfAbsent(driverOf(note), unused -> new ArrayList<>());
    }

    /** References have no names, so a put is taken to undo the latest get in its own file, if there is one. */
    private void put(Note note) {
        List<Note> gets = references(note);
        gets.stream()
                .filter(get -> fileOf(get).equals(fileOf(note)))
                .reduce((earlier, later) -> later)
                .or(() -> gets.stream().reduce((earlier, later) -> later))
                .ifPresent(gets::remove);
    }

    private Optional<String> fileOf(Note note) {
        return DriverCode.guilty(code.stack(note.callers())).map(SourceLine::file);
    }

    private void gone(Note note, String when) {
        String last = DriverCode.guilty(code.stack(note.number("step0")))
                .map(line -> ", " + line.function())
                .orElse("");
        countReferences(note, when, last);
        countLines(note, when, last);
        Note enable = enabled.remove(driverOf(note));
        if (enable != null && note.isSet("enabled")) {
            report(REFERENCE, "runtime PM is still enabled " + when, last, enable.callers());
        }
    }

    private void countReferences(Note note, String when, String last) {
        List<Note> gets = references(note);
        int users = note.integer("users");
        // A get that failed was put back by inline code, which the board does not see.
        gets.subList(Math.max(0, gets.size() - Math.max(0, users)), gets.size())
                .forEach(get -> report(REFERENCE, "a runtime-PM reference is still held " + when, last, get.callers()));
        gets.clear();
    }

    private void countLines(Note note, String when, String last) {
        RegisterMap device = driverOf(note).device;
        for (PowerLine.Kind kind : PowerLine.Kind.values()) {
            List<PowerLine> left = (device == null ? List.<PowerLine>of() : PowerLine.of(device))
                    .stream()
                            .filter(line -> line.kind() == kind && linesOn.containsKey(line) && !isAnothers(line))
                            .toList();
            if (!left.isEmpty()) {
                String names = left.stream().map(PowerLine::name).collect(joining(", "));
                report(
                        LINE,
                        names + (left.size() == 1 ? " is still " : " are still ") + kind.state(true) + " " + when,
                        last,
                        requireNonNull(linesOn.get(left.get(0))));
                left.forEach(linesOn::remove);
            }
        }
    }

    /** A shared line is rightly on while the other device has its own on. */
    private boolean isAnothers(PowerLine line) {
        return sharesLines
                && line.sharedOnRzv2h().stream()
                        .filter(same -> !same.equals(line))
                        .flatMap(same -> PowerLine.of(same.device()).stream())
                        .anyMatch(own -> own.sharedOnRzv2h().size() == 1 && linesOn.containsKey(own));
    }

    private void report(Rule rule, String what, String last, long[] callers) {
        List<SourceLine> stack = code.stack(callers);
        Optional<SourceLine> taker = DriverCode.guilty(stack);
        verdicts.add(rule, what, what + last, taker, Verdicts.stack("taken", stack));
    }
}
