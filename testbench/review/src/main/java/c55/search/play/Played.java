package c55.search.play;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.Ending;
import c55.linux.FrameSettings;
import c55.linux.Transcript;
import c55.search.suite.Case;
import c55.testbench.check.Finding;
import c55.testbench.check.Trait;
import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a session showed on one kernel.
 *
 * @param turns the probe, and then each call that was begun. There are none if it ran out of wall-clock time
 * @param wires nothing unless it had a boot of its own
 * @param features in a guest that plays many: the edges of the drivers' code that it took, and after those the states of the chip that it reached
 */
public record Played(
        @JsonIgnore Case session,
        End end,
        List<Finding> findings,
        List<Turn> turns,
        List<Wires.Change> wires,
        @JsonIgnore BitSet features) {
    /**
     * How it ended.
     *
     * @param status the command's, or -1 if it never ended
     * @param failure why it did not, or nothing
     * @param works whether the drivers probed, and gave buffers if any were asked for
     * @param spoiled whether the guest could not go on after it
     * @param output the last lines of a command's
     */
    public record End(int status, String failure, Ending ending, boolean works, boolean spoiled, List<String> output) {
        public static final End WELL = new End(0, "", Ending.BY_ITSELF, true, false, List.of());
    }

    /** {@code functions} are those of the drivers that ran. The answer is missing if the kernel died. */
    public record Turn(
            @Nullable Answer answer, List<String> functions, List<Transcript.Mark> marks, List<FrameSettings> frames) {
        public static Turn of(Transcript.Turn heard) {
            return new Turn(heard.answer, List.copyOf(heard.functions), heard.marks, heard.frames);
        }

        public Optional<Answer> answered() {
            return Optional.ofNullable(answer);
        }
    }

    static Played unfinished(Case session) {
        return new Played(
                session,
                new End(-1, "it ran out of time", Ending.TIMED_OUT, false, true, List.of()),
                List.of(),
                List.of(),
                List.of(),
                new BitSet());
    }

    /** For one that was stored, and so lacks its session. */
    public Played of(Case played) {
        return new Played(played, end, findings, turns, wires, new BitSet());
    }

    public Played and(List<Finding> more) {
        return new Played(
                session, end, Stream.concat(findings.stream(), more.stream()).toList(), turns, wires, features);
    }

    @JsonIgnore
    public boolean isUnfinished() {
        return end.ending == Ending.TIMED_OUT;
    }

    public boolean endedWell() {
        return end.failure.isEmpty();
    }

    public boolean spoiled() {
        return end.spoiled;
    }

    /** To the calls, as far as they got. */
    public List<Answer> answers() {
        return turns.stream()
                .skip(1)
                .map(Turn::answer)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    public Stream<Sighting> sightings() {
        return findings.stream().map(finding -> new Sighting(session, finding));
    }

    /** Leaves out what most likely follows from another: the kernel's later reports, and further leaks. */
    public List<Sighting> headlines() {
        Set<Object> families = new HashSet<>();
        boolean damaged = findings.stream().anyMatch(finding -> finding.rule().has(Trait.DAMAGES));
        return sightings()
                .filter(each -> !damaged || !each.rule().equals(Expectations.REFUSED))
                .filter(each -> families.add(familyOf(each.finding())))
                .toList();
    }

    private static Object familyOf(Finding finding) {
        for (Trait family : List.of(Trait.REPORTED_BY_KERNEL, Trait.LEAVES_AN_OBJECT)) {
            if (finding.rule().has(family)) {
                return family;
            }
        }
        return finding.identity();
    }

    /** Whether no buffer ever came, or a stream had stalled or the kernel had died by then, which hides what would have followed. */
    public boolean isStuckBy(int turn) {
        List<Step.Call> calls = session.script().calls();
        List<Answer> answers = answers();
        List<Answer> toWaits = IntStream.range(0, Math.min(calls.size(), answers.size()))
                .filter(i -> calls.get(i).ioctl() == Ioctl.DQBUF)
                .mapToObj(answers::get)
                .toList();
        return (!toWaits.isEmpty() && toWaits.stream().allMatch(Answer::failed))
                || findings.stream()
                        .anyMatch(each ->
                                each.rule().has(Trait.STALLS) && each.evidence().turn() <= turn);
    }

    public boolean ran(Predicate<String> function) {
        return turns.stream().flatMap(turn -> turn.functions.stream()).anyMatch(function);
    }
}
