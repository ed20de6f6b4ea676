package c55.search.suite;

import static java.util.stream.Collectors.toSet;

import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.Step;
import c55.judges.driver.Judges;
import c55.linux.GuestBoard;
import c55.linux.GuestJob;
import c55.linux.SessionFile;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.Trait;
import c55.testbench.rules.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One session, with the board that it is for. It has calls or a command.
 *
 * @param rounds runs of calls, each of which sets up all that it needs
 */
public record Case(
        String name, Kind kind, GuestBoard board, List<List<Step>> rounds, Optional<GuestJob.Command> command) {
    public enum Kind {
        /** What programs may count on. */
        PROMISED,
        /** Likewise, but its parameters are there to be told apart, and make no good picture. */
        UNTUNED,
        /** It makes calls that a driver may answer as it likes. */
        DOUBTFUL,
        /** It sends a block that we do not know, with values that may make no sense to the chip. */
        NEW_BLOCK,
        /** It leaves the pixels out. Only the judges' findings count, and the answers that it says it expects. */
        SEARCHED,
        /** Likewise, but it is written for one bug, so all that it shows counts. */
        KNOWN_BUG;

        public boolean keepsAnswers() {
            return this == PROMISED || this == UNTUNED;
        }
    }

    private static final Set<Rule> CHIP_RULES = Set.copyOf(Checks.rules());
    private static final List<Rule> RULES = Stream.concat(Checks.rules().stream(), Judges.rules().stream())
            .distinct()
            .toList();

    /** The driver hands these on from a parameter buffer as they are. */
    private static final Pattern PARAMETER_FIELDS = Pattern.compile("metering_|mesh_shading|top\\.\\w+_switch");

    public static Case of(String name, GuestBoard board, List<List<Step>> rounds) {
        return new Case(name, Kind.PROMISED, board, rounds, Optional.empty());
    }

    public static Case of(String name, SessionFile file) {
        return file.job() instanceof GuestJob.Calls calls
                ? of(name, file.board(), List.of(calls.script().steps()))
                        .as(file.searched() ? Kind.SEARCHED : Kind.PROMISED)
                : new Case(name, Kind.PROMISED, file.board(), List.of(), Optional.of((GuestJob.Command) file.job()));
    }

    static Case running(String name, GuestBoard board, String... words) {
        return new Case(
                name,
                Kind.PROMISED,
                board,
                List.of(),
                Optional.of(new GuestJob.Command(board.path(), List.of(words), Optional.empty())));
    }

    /** A session of a search, between a fresh probe and a remove. */
    public static Case searched(String name, GuestBoard board, List<Step> body) {
        return of(name, board, List.of()).as(Kind.SEARCHED).around(body);
    }

    public Case as(Kind other) {
        return new Case(name, other, board, rounds, command);
    }

    /** The same board, with other calls between the probe and the remove. */
    public Case around(List<Step> body) {
        return new Case(
                name, kind, board, List.of(Lifetime.head(board), List.copyOf(body), Lifetime.tail(board)), command);
    }

    /** The same board, with other calls. */
    public Case playing(List<Step> steps) {
        return new Case(name, kind, board, List.of(List.copyOf(steps)), command);
    }

    /** What is between the probe and the remove, or else all its steps. */
    public List<Step> body() {
        return Lifetime.body(board, script().steps());
    }

    public Script.Input input() {
        return board.input();
    }

    public Script script() {
        return new Script(input(), rounds.stream().flatMap(List::stream).toList());
    }

    public GuestJob job() {
        return command.isPresent() ? command.get() : new GuestJob.Calls(script(), List.of());
    }

    /** The round of each turn. The probe, which is turn 0, counts with the first. */
    public List<Integer> roundsOfTurns() {
        List<Integer> all = new ArrayList<>(List.of(0));
        for (int round = 0; round < rounds.size(); round++) {
            all.addAll(Collections.nCopies(
                    new Script(input(), rounds.get(round)).calls().size(), round));
        }
        return all;
    }

    public boolean hasPixels() {
        return kind != Kind.SEARCHED && kind != Kind.KNOWN_BUG;
    }

    public boolean isDisturbed() {
        return script().calls().stream().anyMatch(call -> call.ioctl() == Ioctl.FAIL || call.ioctl() == Ioctl.HOLD);
    }

    /** What its first calls do to the drivers that ordinary use does not. A late interrupt and a hold are one kind. */
    public Set<String> upsets(int calls) {
        Stream<String> made = script().calls().stream().limit(calls).map(call -> switch (call.ioctl()) {
            case FAIL ->
                call.entity().startsWith(Failure.IRQ_LATE.toString())
                        ? Ioctl.HOLD.name()
                        : call.entity().replaceFirst(":.*", "");
            case HOLD, SUSPEND, KILL -> call.ioctl().name();
            case UNBIND -> call.number("open") == 0 ? "" : call.ioctl().name();
            default -> "";
        });
        return Stream.concat(made, Stream.of(board.startsAtOnce() ? "at once" : ""))
                .filter(kind -> !kind.isEmpty())
                .collect(toSet());
    }

    /** Whether a finding tells of the driver, and not of what this session has asked for. */
    public Predicate<Finding> counts() {
        boolean disturbed = isDisturbed();
        return finding -> !excuses(finding.rule())
                && (kind != Kind.SEARCHED
                        || (disturbed
                                ? finding.rule().has(Trait.GRAVE)
                                : !(finding.rule().name().equals("value-range")
                                        && PARAMETER_FIELDS
                                                .matcher(finding.subject())
                                                .lookingAt())));
    }

    /** The rules that the session itself breaks. */
    public List<String> excused() {
        return RULES.stream().filter(this::excuses).map(Rule::name).sorted().toList();
    }

    private boolean excuses(Rule rule) {
        return switch (kind) {
            case SEARCHED, KNOWN_BUG -> rule.has(Trait.TUNING) || rule.has(Trait.ASKED_FOR);
            case UNTUNED -> rule.has(Trait.TUNING);
            // The judge of parameters knows only our own layouts.
            case NEW_BLOCK -> CHIP_RULES.contains(rule) || rule.name().startsWith("params-");
            case PROMISED, DOUBTFUL -> false;
        };
    }
}
