package c55.review.output;

import static c55.review.output.MailText.count;
import static c55.review.output.MailText.paragraph;
import static java.util.stream.Collectors.joining;

import c55.linux.DriverCode;
import c55.review.DriverResult;
import c55.review.Reported;
import c55.review.ReviewResult;
import c55.review.Verdict;
import c55.review.judging.Divergence;
import c55.review.series.PassedOver;
import c55.testbench.check.Evidence;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A review as a reply to its series. What does not fit is in the report. */
public final class Summary {
    static final String CAVEAT = "This ran on c55, a model of the Mali-C55, and not on hardware.";

    /** With its line at the top, and the reply's own last line, a clean patch takes 4 lines and any other 20. */
    private static final int CLEAN_LINES = 2;

    private static final int MOST_LINES = 17;
    private static final int LAST_OUTPUT = 4;
    private static final int MOST_PASSED_OVER = 6;

    private Summary() {}

    public static String of(ReviewResult result, Commands commands) {
        List<ReviewResult.OfPatch> patches = result.patches();
        List<String> lines = new ArrayList<>();
        IntFunction<String> number = i -> patches.size() == 1 ? "" : "[" + (i + 1) + "/" + patches.size() + "] ";
        for (int i = 0; i < patches.size(); i++) {
            lines.add(MailText.line(number.apply(i) + patches.get(i).verdict().name() + ": "
                    + patches.get(i).subject()));
        }
        for (int i = 0; i < patches.size(); i++) {
            if (patches.get(i).verdict() != Verdict.PASS || (i == 0 && patches.size() > 1)) {
                lines.add("");
            }
            lines.addAll(section(number.apply(i), patches.get(i), commands));
        }
        if (patches.isEmpty()) {
            lines.addAll(ofBase(result, commands));
        }
        result.notes().forEach(note -> lines.addAll(paragraph("Note: ", note)));
        // Replies and cover letters are what a thread is expected to have.
        List<PassedOver> passedOver = result.passedOver().stream()
                .filter(each -> !each.why().matches("which is a (reply|cover letter)"))
                .toList();
        passedOver.stream()
                .limit(MOST_PASSED_OVER)
                .forEach(each -> lines.addAll(paragraph("Passed over: ", each.toString())));
        if (passedOver.size() > MOST_PASSED_OVER) {
            lines.add("Passed over: " + (passedOver.size() - MOST_PASSED_OVER) + " more are in report.html");
        }
        lines.addAll(
                paragraph("", "Tested on " + result.base().kernel() + " and c55, a Mali-C55 model; not on hardware."));
        return MailText.of(lines);
    }

    static String headline(ReviewResult result) {
        List<ReviewResult.OfPatch> patches = result.patches();
        if (patches.isEmpty()) {
            return count(result.base().findings().size(), "finding") + " in "
                    + result.base().kernel() + " as it is";
        }
        String verdicts = Stream.of(Verdict.values())
                .sorted(Comparator.reverseOrder())
                .map(each -> patches.stream()
                                .filter(patch -> patch.verdict() == each)
                                .count() + " " + each)
                .filter(words -> !words.startsWith("0 "))
                .collect(joining(", "));
        return count(patches.size(), "patch") + " on " + result.base().kernel() + ": " + verdicts;
    }

    /** Whether it builds, how much of it ran, and what it mends. */
    static String state(ReviewResult.OfPatch patch) {
        int lines = patch.lines().size();
        boolean isSearched = patch.lines().keySet().stream().anyMatch(DriverCode::isDrivers);
        return switch (patch.build()) {
            case BROKEN -> "It applies, but does not build.";
            case BLOCKED -> "It applies, but could not be built here.";
            case NOT_NEEDED -> "It applies, and changes nothing that runs here.";
            case BUILDS ->
                mended(patch) + "It builds"
                        + (patch.compiler().isEmpty()
                                ? ""
                                : " with " + count(patch.compiler().size(), "new warning") + " at W=1")
                        + (lines == 0
                                ? "."
                                : ", and "
                                        + (lines
                                                - ReviewResult.notRun(patch.lines())
                                                        .size()) + " of " + count(lines, "changed line")
                                        + (isSearched ? " ran." : " ran, with no failure or race aimed at them."));
        };
    }

    private static String mended(ReviewResult.OfPatch patch) {
        List<Reported> fixed = patch.open(Reported.Status.FIXED).stream()
                .filter(each -> each.bug().isEmpty())
                .toList();
        List<String> rules = fixed.stream()
                .map(each -> each.finding().rule())
                .filter(rule -> !Divergence.RULES.contains(rule))
                .map(Rule::name)
                .distinct()
                .toList();
        boolean onlyDiffers = rules.isEmpty() && patch.bugs().cured().isEmpty() && !fixed.isEmpty();
        return sentence("Cures ", patch.bugs().cured())
                + sentence("Does not cure ", patch.bugs().uncured())
                + sentence("Fixes ", rules)
                + (onlyDiffers ? "As documented, " + fixed.get(0).finding().title() + ". " : "")
                + sentence(
                        "Accepted: ",
                        patch.findings().stream()
                                .filter(Reported::isAccepted)
                                .map(Reported::id)
                                .toList());
    }

    private static String sentence(String start, List<String> names) {
        return names.isEmpty() ? "" : start + String.join(", ", names) + ". ";
    }

    private static List<String> section(String number, ReviewResult.OfPatch patch, Commands commands) {
        boolean isClean = patch.verdict() == Verdict.PASS;
        List<String> lines = new ArrayList<>(paragraph(number, state(patch), isClean ? CLEAN_LINES : CLEAN_LINES + 1));
        List<List<String>> blocks = new ArrayList<>();
        patch.open()
                .forEach(each -> blocks.add(finding(
                        "  " + each.status().name() + " ",
                        each,
                        commands,
                        patch.open().size() == 1)));
        if (!isClean) {
            patch.compiler().forEach(each -> blocks.add(paragraph("  compiler: ", each, LAST_OUTPUT)));
        }
        if (patch.verdict() != Verdict.FAIL) {
            patch.untested().forEach(each -> blocks.add(paragraph("  untested: ", each, LAST_OUTPUT)));
        }
        for (int i = 0; i < blocks.size(); i++) {
            int room = MOST_LINES - lines.size() - (i + 1 < blocks.size() ? 1 : 0);
            if (i > 0 && blocks.get(i).size() > room) {
                lines.add("  " + (blocks.size() - i) + " more " + (i + 1 == blocks.size() ? "is" : "are")
                        + " in report.html.");
                break;
            }
            lines.addAll(blocks.get(i).subList(0, Math.min(room, blocks.get(i).size())));
        }
        return lines;
    }

    /** It says more if it has the reply {@code toItself}. */
    static List<String> finding(String label, Reported reported, Commands commands, boolean toItself) {
        Finding finding = reported.finding();
        String indent = " ".repeat(label.length() - label.stripLeading().length() + 2);
        List<String> lines = new ArrayList<>(paragraph(
                label,
                reported.id()
                        + reported.source()
                                .map(line -> " in " + MailText.place(line))
                                .orElse(""),
                2));
        String shows = finding.source()
                .filter(line ->
                        !line.function().equals(reported.source().orElseThrow().function()))
                .map(line -> "; it shows in " + line.function())
                .orElse("");
        lines.addAll(paragraph(
                indent,
                finding.title()
                        + shows
                        + reported.bug()
                                .map(name -> ". This is the known bug " + name)
                                .orElse(""),
                LAST_OUTPUT));
        reported.buffers().ifPresent(buffers -> lines.addAll(paragraph(indent, buffers.words(), 2)));
        List<Evidence.Remark> story = finding.evidence().story();
        for (Evidence.Remark told :
                story.subList(Math.max(0, story.size() - (toItself ? LAST_OUTPUT : 1)), story.size())) {
            lines.addAll(
                    told.line() == null
                            ? List.of(MailText.line(indent + told.words()))
                            : paragraph(
                                    indent,
                                    "at " + MailText.place(told.line()) + ", " + told.words(),
                                    toItself ? 3 : 2));
        }
        if (toItself && !reported.also().isEmpty()) {
            lines.addAll(paragraph(
                    indent,
                    "Also: " + reported.also().get(0).title()
                            + (reported.also().size() > 1
                                    ? "; and " + (reported.also().size() - 1) + " more"
                                    : ""),
                    2));
        }
        reported.reproducer()
                .ifPresent(file -> lines.addAll(MailText.command(indent + "$ ", commands.playElsewhere(file))));
        return lines;
    }

    private static List<String> ofBase(ReviewResult result, Commands commands) {
        DriverResult base = result.base();
        List<String> lines = new ArrayList<>(paragraph("", "c55 review: " + headline(result)));
        base.untested().forEach(each -> lines.addAll(paragraph("UNTESTED: ", each)));
        lines.add("");
        base.findings().forEach(each -> lines.addAll(finding("- ", each, commands, true)));
        lines.add("");
        lines.add(base.sessions() + " sessions ran " + base.linesRun() + " of the drivers' "
                + base.lines().size() + " lines.");
        return lines;
    }
}
