package c55.search.play;

import c55.calls.Answer;
import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.judges.driver.Disturbances;
import c55.linux.Outcome;
import c55.linux.Transcript;
import c55.linux.build.TestedDriver;
import c55.search.suite.Case;
import c55.testbench.check.Evidence;
import c55.testbench.check.Finding;
import c55.testbench.check.Trait;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what a session showed out of what its guest gave. */
final class Outcomes {
    private static final int LAST_LINES = 12;

    private Outcomes() {}

    /** {@code output} is a command's. */
    static Played read(Case session, Outcome outcome, List<String> output, Set<String> silenced) {
        Transcript transcript = outcome.transcript();
        List<Finding> findings = Stream.concat(findings(session, outcome), Compliance.in(output.stream()).stream())
                .filter(finding -> !silenced.contains(finding.rule().name()))
                .toList();
        Played.End end = new Played.End(
                outcome.status().orElse(-1),
                outcome.failure().map(why -> why.replaceFirst(";.*", "")).orElse(""),
                outcome.ending(),
                works(session, transcript),
                spoils(outcome),
                output.stream()
                        .skip(Math.max(0, output.size() - LAST_LINES))
                        .map(line -> line.replace('\t', ' ').replaceAll("[^ -~]", "?"))
                        .toList());
        return new Played(
                session,
                end,
                findings,
                transcript.turns.stream().map(Played.Turn::of).toList(),
                Wires.of(transcript),
                transcript.edges);
    }

    /** Those that count in this session. Each has the story of what was failed or held, and loses its place in the trace, which is not kept. */
    private static Stream<Finding> findings(Case session, Outcome outcome) {
        List<Evidence.Remark> story = outcome.findings().stream()
                .filter(finding -> finding.rule().equals(Disturbances.TOLD))
                .map(told -> new Evidence.Remark(told.title(), told.evidence().guilty(), List.of()))
                .toList();
        Stream<Finding> judged = outcome.findings().stream()
                .filter(session.counts())
                .filter(finding -> !finding.rule().equals(Disturbances.TOLD))
                .map(finding -> new Finding(
                        finding.rule(),
                        finding.subject(),
                        finding.title(),
                        finding.evidence().inTurn(turnOf(finding, outcome.transcript().turns), story)));
        return Stream.concat(judged, Expectations.firstUnmet(session, outcome.transcript(), story).stream());
    }

    private static int turnOf(Finding finding, List<Transcript.Turn> turns) {
        return IntStream.range(0, turns.size())
                .filter(turn -> turns.get(turn).cycle <= finding.cycle())
                .max()
                .orElse(0);
    }

    private static boolean works(Case session, Transcript transcript) {
        List<Step.Call> calls = session.script().calls();
        List<Answer> toRequests = IntStream.range(0, Math.min(calls.size(), transcript.turns.size() - 1))
                .filter(i -> calls.get(i).ioctl() == Ioctl.REQBUFS)
                .mapToObj(i -> transcript.turns.get(i + 1).answer)
                .filter(Objects::nonNull)
                .toList();
        return transcript.probed.contains(TestedDriver.MALI_C55)
                && (!session.board().isFedFromMemory() || transcript.probed.contains(TestedDriver.RZV2H_IVC))
                && (toRequests.isEmpty() || !toRequests.stream().allMatch(Answer::failed));
    }

    /** A sensor that has been made to stall stays so. */
    private static boolean spoils(Outcome outcome) {
        return outcome.failure().isPresent()
                || outcome.findings().stream()
                        .anyMatch(finding -> finding.rule().has(Trait.SPOILS))
                || outcome.transcript().turns.stream()
                        .flatMap(turn -> turn.marks.stream())
                        .anyMatch(mark -> mark.note().kind().equals("failed")
                                && mark.note().integer("what") == Failure.SOURCE.ordinal());
    }
}
