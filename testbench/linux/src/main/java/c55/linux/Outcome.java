package c55.linux;

import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.findings.FindingsText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * All that came of one boot.
 *
 * @param status the command's, if it ended
 * @param failure why it did not
 * @param rules all that were applied
 * @param kernelReports the first line of each warning, bug report and panic in the kernel's log
 * @param transcript of a session of calls; that of a command has no turns but the first
 */
public record Outcome(
        OptionalInt status,
        Optional<String> failure,
        Ending ending,
        List<Rule> rules,
        List<Finding> findings,
        List<String> kernelReports,
        Transcript transcript) {

    /** As the timeout program has it. */
    private static final int TIMED_OUT = 124;

    public boolean timedOut() {
        return ending == Ending.TIMED_OUT;
    }

    /** Whether the kernel ran to the end and had nothing to complain of. */
    public boolean kernelIsWell() {
        return failure.isEmpty() && kernelReports.isEmpty();
    }

    /** For a reproducer of one kind of finding, whatever else the driver does. */
    public int exitStatusFor(String kind) {
        boolean shows = findings.stream()
                .anyMatch(finding -> finding.kind().equalsIgnoreCase(kind)
                        || finding.rule().name().equalsIgnoreCase(kind));
        return status.orElse(0) != 0 || timedOut() ? exitStatus() : shows || status.isEmpty() ? 1 : 0;
    }

    /** The command's status if it failed, else 1 for an error of any kind, else 0. */
    public int exitStatus() {
        if (status.orElse(0) != 0) {
            return status.getAsInt();
        }
        return status.isEmpty() && timedOut()
                ? TIMED_OUT
                : failure.isEmpty() && !FindingsText.hasErrors(findings) ? 0 : 1;
    }
}
