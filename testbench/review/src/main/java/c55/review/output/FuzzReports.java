package c55.review.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import c55.review.Campaign;
import c55.review.DriverResult;
import c55.review.series.Series;
import c55.testbench.check.SourceLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the fuzzer found, as text, as {@code fuzz.json}, and as a page with the drivers' source. */
public final class FuzzReports {

    private final Campaign.Result result;
    private final DriverResult driver;
    private final Commands commands;

    public FuzzReports(Campaign.Result result, Commands commands) {
        this.result = result;
        driver = result.driver();
        this.commands = commands;
    }

    private String headline() {
        return MailText.count(driver.findings().size(), "finding") + " in " + driver.kernel()
                + (result.revision().edits().isEmpty() ? "" : ", patched");
    }

    private String reach() {
        return MailText.count(driver.sessions(), "session") + " ran " + driver.linesRun() + " of the drivers' "
                + driver.lines().size() + " lines, and " + result.kept() + " were kept.";
    }

    private List<String> detours() {
        return result.detours().stream()
                .map(each -> each.call() + " leads to " + each.identity() + "; "
                        + MailText.count(each.dropped(), "session") + " dropped")
                .toList();
    }

    public String summary() {
        List<String> lines = new ArrayList<>(MailText.paragraph("", "c55 fuzz: " + headline()));
        lines.add(Summary.CAVEAT);
        driver.untested().forEach(each -> lines.addAll(MailText.paragraph("UNTESTED: ", each)));
        lines.add("");
        driver.findings().forEach(each -> lines.addAll(Summary.finding("- ", each, commands, true)));
        result.unconfirmed().forEach(each -> lines.addAll(Summary.finding("? not confirmed: ", each, commands, true)));
        lines.add("");
        detours().forEach(each -> lines.addAll(MailText.paragraph("stepped round: ", each)));
        lines.addAll(MailText.paragraph("", reach()));
        return MailText.of(lines);
    }

    public String json() {
        return ReviewJson.of(result, commands);
    }

    public String page() {
        FindingsPage page = new FindingsPage(result.files(), commands);
        page.element("h1", "", headline());
        page.element("p", "soft", Summary.CAVEAT + " " + reach());
        page.list("Untested", driver.untested(), true);
        driver.findings().forEach(page::finding);
        result.unconfirmed().forEach(page::finding);
        page.list("Known crashes that were stepped round", detours(), true);
        page.element("h2", "", "The drivers' source");
        driver.lines().keySet().stream()
                .collect(groupingBy(SourceLine::file, TreeMap::new, toList()))
                .forEach((file, lines) -> source(page, file, lines));
        return page.whole("fuzz");
    }

    private void source(FindingsPage page, String file, List<SourceLine> code) {
        Map<Integer, Boolean> ran = code.stream()
                .collect(toMap(SourceLine::line, line -> driver.lines().getOrDefault(line, false)));
        page.html.append("<details>");
        page.element(
                "summary",
                "",
                file + ": " + Collections.frequency(ran.values(), true) + " of " + ran.size() + " lines ran");
        page.html.append("<table>");
        int number = 0;
        for (String line : result.revision().lines(file)) {
            Boolean did = ran.get(++number);
            page.row(
                    did == null ? "" : did ? "ran" : "unrun",
                    Integer.toString(number),
                    did == null ? "" : did ? "ran" : "never ran",
                    Series.unicode(line));
            page.beside(driver.findings(), file, number);
        }
        page.html.append("</table></details>\n");
    }
}
