package c55.review.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import c55.review.BufferContrast;
import c55.review.Reported;
import c55.review.series.Series;
import c55.testbench.check.Finding;
import c55.testbench.params.ParamsGist;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts of a page with no script that a review's and the fuzzer's have in common. */
final class FindingsPage {
    private static final Pattern PAYLOAD =
            Pattern.compile("bytesused=(\\d{1,9})[^\\n]*? payload=((?:\\p{XDigit}{2})++)");

    final StringBuilder html = new StringBuilder();

    private final Map<String, String> files;
    private final Commands commands;

    FindingsPage(Map<String, String> files, Commands commands) {
        this.files = files;
        this.commands = commands;
    }

    String whole(String command) {
        return resource("page.html").formatted(command, resource("style.css"), html);
    }

    /** A row for each finding that blames a line. */
    void beside(List<Reported> findings, String file, int here) {
        findings.stream()
                .filter(each -> each.source()
                        .filter(at -> at.file().equals(file) && at.line() == here)
                        .isPresent())
                .forEach(each -> row(
                        "beside",
                        "",
                        each.status().toString(),
                        each.id() + ": " + each.finding().title()));
    }

    void row(String kind, String number, String mark, String text) {
        html.append("<tr class=\"%s\"><td>%s</td><td>%s</td><td>%s</td></tr>\n"
                .formatted(kind, number, mark, escape(text)));
    }

    void finding(Reported each) {
        Finding finding = each.finding();
        html.append("<div class=\"finding %s\">".formatted(each.status()));
        element(
                "strong",
                "",
                each.status()
                        + (each.isAccepted() ? ", accepted: " : ": ")
                        + each.id()
                        + each.line().map(line -> " in " + line).orElse(""));
        element("pre", "", finding.message());
        element(
                "p",
                "soft",
                each.bug().map(name -> "This is the known bug " + name + ". ").orElse("") + "Seen in the session "
                        + each.session() + "."
                        + (each.status() == Reported.Status.FIXED
                                ? ""
                                : " Effect: " + finding.rule().consequence() + ". Hint: "
                                        + finding.rule().hint() + "."));
        each.buffers().ifPresent(this::buffers);
        list(
                "With the same cause",
                each.also().stream()
                        .map(other -> other.rule() + ": " + other.headline())
                        .toList(),
                false);
        each.reproducer().ifPresent(file -> {
            element("pre", "command", commands.play(file));
            html.append("<details>");
            element("summary", "", file.file());
            element("pre", "", inWords(Series.unicode(files.getOrDefault(file.file(), ""))));
            html.append("</details>");
        });
        html.append("</div>\n");
    }

    private void buffers(BufferContrast buffers) {
        element("p", "", buffers.words());
        for (int i = 0; i < buffers.pictures().size(); i++) {
            html.append(
                    "<figure><img alt=\"%s\" src=\"data:image/png;base64,%s\"><figcaption>%1$s</figcaption></figure>"
                            .formatted(
                                    i == 0 ? "The parent" : "The patch",
                                    Base64.getEncoder()
                                            .encodeToString(buffers.pictures().get(i))));
        }
    }

    /** A reproducer without its diff, its payloads and its checksums. */
    private static String inWords(String reproducer) {
        String calls = reproducer.replaceAll("(?m)^#\\|.*\\n", "").replaceAll("\\bcrc32=\\w+", "the parent's bytes");
        return PAYLOAD.matcher(calls)
                .replaceAll(found -> Matcher.quoteReplacement("with "
                        + ParamsGist.of(HexFormat.of().parseHex(found.group(2)), Integer.parseInt(found.group(1)))
                                .words()));
    }

    void list(String heading, List<String> entries, boolean open) {
        if (!entries.isEmpty()) {
            html.append(open ? "<details open>" : "<details>");
            element("summary", "", heading);
            html.append("<ul>");
            entries.forEach(entry -> element("li", "", entry));
            html.append("</ul></details>\n");
        }
    }

    void element(String tag, String kind, String text) {
        html.append("<%s class=\"%s\">%s</%s>\n".formatted(tag, kind, escape(text), tag));
    }

    /** Users' text goes only between tags, and never into an attribute. */
    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(FindingsPage.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
