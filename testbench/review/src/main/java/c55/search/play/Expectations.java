package c55.search.play;

import static c55.testbench.check.Fidelity.INFERRED;
import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.GRAVE;
import static c55.testbench.check.Trait.PLACELESS;

import c55.calls.Answer;
import c55.calls.Step;
import c55.linux.DriverCode;
import c55.linux.PortVocabulary;
import c55.linux.Transcript;
import c55.search.suite.Case;
import c55.testbench.check.Evidence;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import java.util.List;
import java.util.Optional;

/** Holds a searched session to the answers that it expects. */
public final class Expectations {
    static final Rule LOST = Rule.warning(
                    "error-lost",
                    STATED,
                    "the program goes on as if the call had worked",
                    "check the result, undo what was done, and return the error")
            .with(GRAVE);
    public static final Rule REFUSED = Rule.warning(
                    "call-refused",
                    INFERRED,
                    "a program that does nothing wrong gets an error, or no frame",
                    "undo all of a failed step, and take one lock round a check and what depends on it")
            .with(GRAVE, PLACELESS);
    public static final List<Rule> RULES = List.of(LOST, REFUSED);

    private Expectations() {}

    /** Any later one would only follow from it. */
    static Optional<Finding> firstUnmet(Case session, Transcript transcript, List<Evidence.Remark> story) {
        List<Step.Call> calls =
                session.hasPixels() ? List.of() : session.script().calls();
        for (int turn = 1; turn <= calls.size() && turn < transcript.turns.size(); turn++) {
            Step.Call call = calls.get(turn - 1);
            Answer answer = transcript.turns.get(turn).answer;
            if (answer == null || call.expected().isEmpty() || answer.meets(call, PortVocabulary.WORDS)) {
                continue;
            }
            String name = call.ioctl() + " on " + call.entity();
            if (answer.failed()) {
                String errno = answer.describe(call.ioctl(), PortVocabulary.WORDS);
                return Optional.of(new Finding(
                        REFUSED,
                        name + " " + errno,
                        name + " fails with " + errno,
                        evidence(struck(transcript.turns), story, turn)));
            }
            Optional<Transcript.Mark> failure = struck(transcript.turns.subList(turn, turn + 1));
            if (failure.isPresent()) {
                return Optional.of(new Finding(
                        LOST,
                        name,
                        name + " succeeds, though a call under it has failed",
                        evidence(failure, story, turn)));
            }
        }
        return Optional.empty();
    }

    private static Optional<Transcript.Mark> struck(List<Transcript.Turn> turns) {
        return turns.stream()
                .flatMap(turn -> turn.marks.stream())
                .filter(mark -> mark.note().kind().matches("failed|held"))
                .findFirst();
    }

    private static Evidence evidence(Optional<Transcript.Mark> cause, List<Evidence.Remark> story, int turn) {
        return Evidence.NONE
                .blaming(cause.flatMap(mark -> DriverCode.guilty(mark.stack())).orElse(null))
                .inTurn(turn, story);
    }
}
