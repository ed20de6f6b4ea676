package c55.review;

import c55.calls.Answer;
import c55.calls.Step;
import c55.linux.GuestBoard;
import c55.linux.build.Revision;
import c55.review.series.Change;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.ReviewSuite;
import c55.testbench.check.Evidence;
import c55.testbench.check.Finding;
import c55.testbench.check.SourceLine;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Revisions and runs that need no kernel. */
public final class Fakes {
    public static final String FILE = "drivers/media/platform/arm/mali-c55/x.c";
    public static final String SOURCE = """
        #define LIMIT 4
        static int first(int a)
        {
        \t/* A comment. */
        \treturn helper(a,
        \t\t      1);
        }

        static int
        second(void)
        {
        \treturn 2;
        }
        """;

    private Fakes() {}

    public static Revision revision(String source) {
        return Revision.of(Path.of("/nonexistent")).with(Map.of(FILE, Optional.of(source)));
    }

    public static Change change(String from, String to) {
        return new Change(revision(SOURCE), revision(SOURCE.replace(from, to)));
    }

    public static Case session(String name, Step... steps) {
        return Case.of(name, GuestBoard.SENSOR, List.of(List.of(steps)));
    }

    /** Its subject is its title without the digits. */
    public static Finding seen(String rule, String title, String function, int line) {
        return new Finding(
                Review.rules().stream()
                        .filter(each -> each.name().equals(rule))
                        .findFirst()
                        .orElseThrow(),
                title.replaceAll("\\d+", "N"),
                title,
                Evidence.NONE.blaming(new SourceLine(function, FILE, line)));
    }

    /** {@code second} runs in every turn. */
    public static List<Played.Turn> turns(List<Answer> answers) {
        return Stream.concat(Stream.of((Answer) null), answers.stream())
                .map(answer -> new Played.Turn(answer, List.of("second"), List.of(), List.of()))
                .toList();
    }

    public static Played played(Case session, List<Answer> answers, Finding... findings) {
        return new Played(session, Played.End.WELL, List.of(findings), turns(answers), List.of(), new BitSet());
    }

    static RevisionRun run(List<Case> sessions, Played... seen) {
        return new RevisionRun(
                revision(SOURCE),
                null,
                null,
                new ReviewSuite(sessions, List.of()),
                Stream.of(seen).collect(Collectors.toMap(Played::session, each -> each)),
                LineCoverage.NONE,
                Archive.NONE);
    }
}
