package c55.review;

import c55.review.bugs.KnownBug;
import c55.search.play.Sighting;
import c55.testbench.check.Finding;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A finding as a review or the fuzzer tells it.
 *
 * @param line the patch's own, if it is a patch's
 * @param bug the name of the known bug that it is, if it is one
 * @param also what else has the same cause
 */
public record Reported(
        String id,
        Status status,
        Finding finding,
        String session,
        Optional<SourceLine> line,
        Optional<String> bug,
        List<Finding> also,
        Optional<Reproducer> reproducer,
        Optional<BufferContrast> buffers,
        boolean isAccepted) {
    public enum Status {
        NEW,
        CHANGED,
        OLDER,
        FIXED,
        /** The base's own. */
        OLD,
        /** No fresh boot has shown it. */
        UNCONFIRMED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code diff} is a further file that it needs, unless it holds its own. */
    public record Reproducer(String file, Optional<String> diff) {}

    static Reported of(Sighting seen, Status status) {
        return new Reported(
                Cause.idOf(seen.rule(), seen.identity()),
                status,
                seen.finding(),
                seen.session().name(),
                Optional.empty(),
                KnownBug.explaining(seen).map(KnownBug::name),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                false);
    }

    Reported with(Reproducer file) {
        return new Reported(id, status, finding, session, line, bug, also, Optional.of(file), buffers, isAccepted);
    }

    /** The line to look at first. */
    public Optional<SourceLine> source() {
        return line.or(finding::source);
    }

    /** Whether it decides a verdict of this status. */
    public boolean counts(Status wanted) {
        return status == wanted && !isAccepted;
    }
}
