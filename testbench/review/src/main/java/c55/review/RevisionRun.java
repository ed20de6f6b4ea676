package c55.review;

import c55.linux.Ending;
import c55.linux.build.Built;
import c55.linux.build.Linked;
import c55.linux.build.Revision;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.search.suite.ReviewSuite;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A revision, its kernel, and what each session showed on it. {@code seen} lacks those that were not played, or did not finish. */
record RevisionRun(
        Revision revision,
        Built built,
        Linked linked,
        ReviewSuite suite,
        Map<Case, Played> seen,
        LineCoverage lines,
        Archive archive) {
    RevisionRun having(Map<Case, Played> others) {
        return new RevisionRun(revision, built, linked, suite, others, lines, archive);
    }

    RevisionRun counting(LineCoverage more) {
        return new RevisionRun(revision, built, linked, suite, seen, more, archive);
    }

    RevisionRun on(Built copy) {
        return new RevisionRun(revision, copy, linked, suite, seen, lines, archive);
    }

    RevisionRun given(ReviewSuite other) {
        return new RevisionRun(revision, built, linked, other, seen, lines, archive);
    }

    /** Whether the drivers were there on each of the suite's own boards. */
    boolean probes() {
        return played().filter(each -> !ReviewSuite.isUsers(each.session())
                        && each.session().kind().keepsAnswers())
                .allMatch(each -> each.end().works());
    }

    /** Whether the kernel kept the processor in some session. Each such session takes long. */
    boolean spins() {
        return played().anyMatch(each -> each.end().ending() == Ending.SPINNING);
    }

    Optional<Played> of(Case session) {
        return Optional.ofNullable(seen.get(session));
    }

    /** In the suite's order. */
    Stream<Played> played() {
        return suite.cases().stream().flatMap(session -> of(session).stream());
    }

    Stream<Sighting> sightings() {
        return played().flatMap(Played::sightings);
    }
}
