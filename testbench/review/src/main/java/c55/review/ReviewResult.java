package c55.review;

import static java.util.Comparator.naturalOrder;

import c55.review.series.Change;
import c55.review.series.PassedOver;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a review found.
 *
 * @param notes how the series was taken
 * @param files the reproducers and diffs, by their names in the output folder
 */
public record ReviewResult(
        DriverResult base,
        List<OfPatch> patches,
        List<PassedOver> passedOver,
        List<String> notes,
        Map<String, String> files) {
    public enum Build {
        BUILDS,
        BROKEN,
        /** It does not build, through no fault of its own. */
        BLOCKED,
        /** It changes nothing that goes into the guest's kernel. */
        NOT_NEEDED
    }

    /** The names of known bugs. {@code uncured} are those whose code a patch works on, and which remain. */
    public record Bugs(List<String> cured, List<String> uncured) {
        public static final Bugs NONE = new Bugs(List.of(), List.of());
    }

    /**
     * One patch, against its parent.
     *
     * @param compiler the errors of a broken build, or else the new warnings
     * @param untested what keeps it from passing, if nothing fails it
     * @param shared how many findings the parent has too
     * @param lines whether each changed line that is code ran
     * @param wires what changed on the wires, a field in each entry
     * @param remarks whatever else is worth knowing, and is no finding
     */
    public record OfPatch(
            String subject,
            Change change,
            Build build,
            List<String> compiler,
            List<String> untested,
            List<Reported> findings,
            Bugs bugs,
            long shared,
            Map<SourceLine, Boolean> lines,
            List<String> wires,
            List<String> remarks) {
        public Verdict verdict() {
            return Verdict.of(
                    build == Build.BROKEN || !open(Reported.Status.NEW).isEmpty(),
                    !open(Reported.Status.CHANGED).isEmpty(),
                    untested);
        }

        /** Those that have not been accepted. */
        public List<Reported> open(Reported.Status status) {
            return findings.stream().filter(each -> each.counts(status)).toList();
        }

        /** Those that decide its verdict, the faults first. */
        public List<Reported> open() {
            return Stream.of(Reported.Status.NEW, Reported.Status.CHANGED)
                    .flatMap(status -> open(status).stream())
                    .toList();
        }
    }

    public Verdict verdict() {
        return patches.stream()
                .map(OfPatch::verdict)
                .max(naturalOrder())
                .orElse(Verdict.of(false, false, base.untested()));
    }

    public static List<SourceLine> notRun(Map<SourceLine, Boolean> lines) {
        return lines.entrySet().stream()
                .filter(line -> !line.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }
}
