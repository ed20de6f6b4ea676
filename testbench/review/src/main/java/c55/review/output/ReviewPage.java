package c55.review.output;

import c55.review.ReviewResult;
import c55.review.series.PassedOver;
import c55.review.series.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A review as one HTML page with no script: each patch's diff, with its coverage and its findings beside their lines. */
public final class ReviewPage {
    private static final Pattern HUNK = Pattern.compile("@@ -\\S+ \\+(\\d+).*");

    private final FindingsPage page;
    private final ReviewResult result;

    private ReviewPage(ReviewResult result, Commands commands) {
        this.result = result;
        page = new FindingsPage(result.files(), commands);
    }

    public static String of(ReviewResult result, Commands commands) {
        ReviewPage review = new ReviewPage(result, commands);
        review.write();
        return review.page.whole("review");
    }

    private void write() {
        page.element("h1", "", Summary.headline(result));
        page.element("p", "soft", Summary.CAVEAT);
        List<ReviewResult.OfPatch> patches = result.patches();
        page.html.append("<ol>");
        for (int i = 0; i < patches.size(); i++) {
            page.html.append("<li class=\"%s\"><a href=\"#patch%d\">%s</a>: %1$s</li>"
                    .formatted(
                            patches.get(i).verdict(),
                            i + 1,
                            FindingsPage.escape(patches.get(i).subject())));
        }
        page.html.append("</ol>\n");
        page.list("Untested", result.base().untested(), true);
        page.list("Notes", result.notes(), true);
        page.list(
                "Passed over",
                result.passedOver().stream().map(PassedOver::toString).toList(),
                true);
        for (int i = 0; i < patches.size(); i++) {
            page.html.append("<section id=\"patch%d\">".formatted(i + 1));
            patch(patches.get(i));
            page.html.append("</section>\n");
        }
        page.html.append(patches.isEmpty() ? "<details open>" : "<details>");
        page.element(
                "summary",
                "",
                "The base's own " + MailText.count(result.base().findings().size(), "finding"));
        result.base().findings().forEach(page::finding);
        page.html.append("</details>\n");
        page.list(
                "Lines of the base that never ran",
                MailText.places(ReviewResult.notRun(result.base().lines())),
                false);
    }

    private void patch(ReviewResult.OfPatch patch) {
        page.element("h2", "", patch.subject());
        page.element("p", "", patch.verdict().name() + ". " + Summary.state(patch));
        patch.change().files().forEach(file -> diff(patch, file));
        page.list("Untested", patch.untested(), true);
        page.list("What the compiler says", patch.compiler(), true);
        patch.findings().forEach(page::finding);
        page.list("Changed lines that never ran", MailText.places(ReviewResult.notRun(patch.lines())), true);
        page.list("Notes", patch.remarks(), true);
        page.list("What changed on the wires", patch.wires(), patch.wires().size() < 10);
    }

    private void diff(ReviewResult.OfPatch patch, String file) {
        Map<Integer, Boolean> ran = new HashMap<>();
        patch.lines().forEach((line, value) -> {
            if (line.file().equals(file)) {
                ran.put(line.line(), value);
            }
        });
        page.element("h3", "", file);
        page.html.append("<table>");
        int number = 0;
        for (String line : patch.change().hunks(file)) {
            Matcher hunk = HUNK.matcher(line);
            String text = Series.unicode(line);
            if (hunk.matches() || line.startsWith("-")) {
                number = hunk.matches() ? Integer.parseInt(hunk.group(1)) : number;
                page.row(hunk.matches() ? "soft" : "gone", "", "", text);
                continue;
            }
            int here = number++;
            Boolean did = ran.get(here);
            page.row(
                    did == null ? line.startsWith("+") ? "added" : "" : did ? "ran" : "unrun",
                    Integer.toString(here),
                    did == null ? "" : did ? "ran" : "never ran",
                    text);
            page.beside(patch.open(), file, here);
        }
        page.html.append("</table>\n");
    }
}
