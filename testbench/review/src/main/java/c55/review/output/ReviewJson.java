package c55.review.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import c55.io.JsonFiles;
import c55.review.Campaign;
import c55.review.DriverResult;
import c55.review.Reported;
import c55.review.ReviewResult;
import c55.review.Verdict;
import c55.review.series.PassedOver;
import c55.search.Detours;
import c55.testbench.check.Finding;
import c55.testbench.check.Severity;
import c55.testbench.check.SourceLine;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of {@code review.json} and {@code fuzz.json}, which docs/formats.md describes. */
public final class ReviewJson {
    private static final int VERSION = 1;

    record OfReview(
            int version,
            Verdict verdict,
            List<String> untested,
            List<OfPatch> patches,
            List<PassedOver> passedOver,
            List<String> notes,
            OfBase base) {}

    record OfPatch(
            String subject,
            Verdict verdict,
            List<String> untested,
            boolean builds,
            List<String> compiler,
            List<OfFinding> findings,
            List<String> cures,
            List<String> doesNotCure,
            long sharedFindings,
            int changedLines,
            int linesRun,
            List<SourceLine> linesNotRun,
            List<String> wires,
            List<String> notes) {}

    record OfBase(String kernel, List<OfFinding> findings, int lines, int linesRun, List<SourceLine> linesNotRun) {}

    record OfFuzzing(
            int version,
            Verdict verdict,
            List<String> untested,
            int sessions,
            int lines,
            int linesRun,
            List<OfFinding> findings,
            List<OfFinding> unconfirmed,
            List<Detours.Detour> steppedRound,
            int features,
            String kernel) {}

    record OfFinding(
            String id,
            String rule,
            Severity severity,
            Reported.Status status,
            boolean accepted,
            String message,
            @Nullable SourceLine source,
            @Nullable SourceLine seenAt,
            @Nullable String knownBug,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> stack,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<OfEffect> also,
            String session,
            @Nullable String reproducer,
            @Nullable String command) {}

    record OfEffect(String rule, String message) {}

    private final Commands commands;

    private ReviewJson(Commands commands) {
        this.commands = commands;
    }

    public static String of(ReviewResult result, Commands commands) {
        ReviewJson json = new ReviewJson(commands);
        DriverResult driver = result.base();
        OfBase base = new OfBase(
                driver.kernel(),
                json.findings(driver.findings()),
                driver.lines().size(),
                driver.linesRun(),
                ReviewResult.notRun(driver.lines()));
        return text(new OfReview(
                VERSION,
                result.verdict(),
                driver.untested(),
                result.patches().stream().map(json::patch).toList(),
                result.passedOver(),
                result.notes(),
                base));
    }

    static String of(Campaign.Result result, Commands commands) {
        ReviewJson json = new ReviewJson(commands);
        DriverResult driver = result.driver();
        return text(new OfFuzzing(
                VERSION,
                result.verdict(),
                driver.untested(),
                driver.sessions(),
                driver.lines().size(),
                driver.linesRun(),
                json.findings(driver.findings()),
                json.findings(result.unconfirmed()),
                result.detours(),
                result.features(),
                driver.kernel()));
    }

    private static String text(Record members) {
        return new String(JsonFiles.bytes(members), UTF_8);
    }

    private OfPatch patch(ReviewResult.OfPatch patch) {
        List<SourceLine> notRun = ReviewResult.notRun(patch.lines());
        return new OfPatch(
                patch.subject(),
                patch.verdict(),
                patch.untested(),
                patch.build() != ReviewResult.Build.BROKEN && patch.build() != ReviewResult.Build.BLOCKED,
                patch.compiler(),
                findings(patch.findings()),
                patch.bugs().cured(),
                patch.bugs().uncured(),
                patch.shared(),
                patch.lines().size(),
                patch.lines().size() - notRun.size(),
                notRun,
                patch.wires(),
                patch.remarks());
    }

    private List<OfFinding> findings(List<Reported> findings) {
        return findings.stream().map(this::finding).toList();
    }

    private OfFinding finding(Reported each) {
        Finding finding = each.finding();
        return new OfFinding(
                each.id(),
                finding.rule().name(),
                finding.rule().severity(),
                each.status(),
                each.isAccepted(),
                finding.headline()
                        + each.buffers().map(buffers -> ": " + buffers.words()).orElse(""),
                each.source().orElse(null),
                finding.evidence().guilty(),
                each.bug().orElse(null),
                finding.evidence().lines(),
                each.also().stream()
                        .map(other -> new OfEffect(other.rule().name(), other.headline()))
                        .toList(),
                each.session(),
                each.reproducer().map(commands::pathOf).orElse(null),
                each.reproducer().map(commands::play).orElse(null));
    }
}
