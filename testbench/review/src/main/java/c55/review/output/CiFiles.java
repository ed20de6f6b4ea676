package c55.review.output;

import static java.util.stream.Collectors.joining;

import c55.review.Review;
import c55.review.ReviewResult;
import c55.review.Verdict;
import c55.review.series.CSource;
import c55.review.series.Change;
import c55.testbench.check.Evidence;
import c55.testbench.check.Fidelity;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import c55.testbench.findings.JunitXml;
import c55.testbench.findings.Sarif;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A review as JUnit XML, with a test for each patch, and as SARIF. */
public final class CiFiles {
    private static final Rule BROKEN = Rule.error(
            "build-broken",
            Fidelity.STATED,
            "the kernel does not build with this patch",
            "mend what the compiler reports");
    private static final Rule UNTESTED = Rule.warning(
            "untested",
            Fidelity.CHOSEN,
            "the patch cannot pass, since some of it was not tried",
            "test that part in another way, or add a session with --also");
    private static final Pattern PLACE =
            Pattern.compile("([\\w/.+-]+\\.\\w+|[\\w/.+-]*Kconfig\\S*?|[\\w/.+-]*Makefile):(?:(\\d{1,9}):)?");

    private CiFiles() {}

    public static String junit(ReviewResult result, Commands commands) {
        List<JunitXml.TestCase> tests = new ArrayList<>();
        for (ReviewResult.OfPatch patch : result.patches()) {
            String details = Stream.concat(
                            patch.compiler().stream(),
                            patch.open().stream()
                                    .map(each -> each.id() + ": " + each.finding()
                                            + each.reproducer()
                                                    .map(file -> "\n  " + commands.play(file))
                                                    .orElse("")))
                    .collect(joining("\n"));
            String why = patch.open().stream()
                    .findFirst()
                    .map(each -> each.finding().headline())
                    .orElse(Summary.state(patch));
            List<String> doubts = Stream.concat(
                            patch.open().stream().map(each -> each.finding().title()), patch.untested().stream())
                    .toList();
            tests.add(new JunitXml.TestCase(
                    (tests.size() + 1) + ": " + patch.subject(),
                    Optional.of(why).filter(unused -> patch.verdict() == Verdict.FAIL),
                    skipped(patch.verdict(), doubts),
                    details));
        }
        if (tests.isEmpty()) {
            tests.add(new JunitXml.TestCase(
                    "the base",
                    Optional.empty(),
                    skipped(result.verdict(), result.base().untested()),
                    ""));
        }
        return JunitXml.of("review", result.base().kernel(), tests);
    }

    private static Optional<String> skipped(Verdict verdict, List<String> reasons) {
        return verdict == Verdict.UNTESTED || verdict == Verdict.CHANGED
                ? Optional.of(String.join("; ", reasons))
                : Optional.empty();
    }

    /** What each patch adds, at the lines of the last, which are those that a code host shows. With no series, the base's own findings. */
    public static String sarif(ReviewResult result) {
        List<Finding> findings = new ArrayList<>();
        if (result.patches().isEmpty()) {
            result.base().findings().forEach(each -> findings.add(each.finding()));
        }
        for (ReviewResult.OfPatch patch : result.patches()) {
            Change toHead = new Change(
                    patch.change().after(),
                    result.patches().get(result.patches().size() - 1).change().after());
            patch.open()
                    .forEach(each -> findings.add(atHead(
                            each.finding()
                                    .with(each.finding()
                                            .evidence()
                                            .blaming(each.source().orElse(null))),
                            toHead)));
            if (patch.build() == ReviewResult.Build.BROKEN) {
                String error = patch.compiler().stream().findFirst().orElse("the build fails");
                findings.add(atHead(finding(BROKEN, error, placeOf(error, patch.change())), toHead));
            } else if (patch.verdict() == Verdict.UNTESTED) {
                findings.add(atHead(
                        finding(UNTESTED, String.join("; ", patch.untested()), placeOf("", patch.change())), toHead));
            }
        }
        return Sarif.of(
                "summary.txt",
                Stream.concat(Review.rules().stream(), Stream.of(BROKEN, UNTESTED))
                        .toList(),
                findings,
                true);
    }

    private static Finding finding(Rule rule, String title, Optional<SourceLine> place) {
        return new Finding(rule, "", title, Evidence.NONE.blaming(place.orElse(null)));
    }

    /** The line that an error names, or else the patch's first. */
    private static Optional<SourceLine> placeOf(String error, Change change) {
        Matcher place = PLACE.matcher(error);
        boolean isNamed =
                place.lookingAt() && change.after().read(place.group(1)).isPresent();
        Optional<String> file = isNamed
                ? Optional.of(place.group(1))
                : change.files().stream().filter(name -> !name.contains(" ")).findFirst();
        return file.map(name -> new CSource(name, change.after().lines(name))
                .line(
                        isNamed && place.group(2) != null
                                ? Integer.parseInt(place.group(2))
                                : change.addedTo(name).stream().findFirst().orElse(1)));
    }

    private static Finding atHead(Finding finding, Change toHead) {
        return finding.source()
                .map(line -> new SourceLine(line.function(), line.file(), toHead.follow(line.file(), line.line())))
                .map(line -> finding.with(finding.evidence().blaming(line)))
                .orElse(finding);
    }
}
