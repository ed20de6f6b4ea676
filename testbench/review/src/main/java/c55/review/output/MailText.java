package c55.review.output;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import c55.testbench.check.SourceLine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Text that can be pasted into a mail: narrow, and with no path of this machine. */
final class MailText {
    static final int COLUMNS = 72;

    /** The folders of a path of this machine. The guest's own devices, and the system's programs, give nothing away. */
    private static final Pattern FOLDERS =
            Pattern.compile("(?<![^\\s'\"`(=])/(?!(dev|sys|proc|usr)/(?!shm/|home/))[^\\s'\"]*/");

    private MailText() {}

    /** The label starts the first line, and the others are indented a little more. */
    static List<String> paragraph(String label, String words) {
        String indent = " "
                .repeat(Math.min(
                        label.length(), label.length() - label.stripLeading().length() + 4));
        int room = COLUMNS - label.length();
        List<String> lines = Pattern.compile("\\S.{0," + (room - 1) + "}(?= |$)|\\S{1," + room + "}")
                .matcher(FOLDERS.matcher(words).replaceAll(""))
                .results()
                .map(line -> line.group().strip())
                .toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> (i == 0 ? label : indent) + lines.get(i))
                .toList();
    }

    /** A paragraph that is cut off after so many lines. */
    static List<String> paragraph(String label, String words, int most) {
        List<String> lines = new ArrayList<>(paragraph(label, words));
        if (lines.size() <= most) {
            return lines;
        }
        lines.set(most - 1, cut(lines.get(most - 1) + " " + lines.get(most).strip()));
        return lines.subList(0, most);
    }

    static String line(String text) {
        String plain = FOLDERS.matcher(text).replaceAll("");
        return plain.codePointCount(0, plain.length()) <= COLUMNS ? plain : cut(plain);
    }

    private static String cut(String text) {
        return text.substring(
                        0, text.offsetByCodePoints(0, Math.min(text.codePointCount(0, text.length()), COLUMNS - 3)))
                + "...";
    }

    /** A shell joins lines that end in a backslash. */
    static List<String> command(String label, List<String> words) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder(label);
        for (String word : words) {
            if (line.length() + word.length() + 2 > COLUMNS && line.length() > label.length()) {
                lines.add(line + "\\");
                line = new StringBuilder(" ".repeat(label.length()));
            }
            line.append(word).append(' ');
        }
        lines.add(line.toString().stripTrailing());
        return lines;
    }

    static String of(List<String> lines) {
        return lines.stream().map(line -> line + "\n").collect(joining());
    }

    static String place(SourceLine line) {
        return line.function() + " (" + fileOf(line) + ":" + line.line() + ")";
    }

    /** An entry for each function. */
    static List<String> places(List<SourceLine> lines) {
        return lines.stream()
                .collect(groupingBy(
                        line -> line.function() + " (" + fileOf(line) + ":",
                        LinkedHashMap::new,
                        Collectors.mapping(line -> Integer.toString(line.line()), joining(", "))))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey() + entry.getValue() + ")")
                .toList();
    }

    private static String fileOf(SourceLine line) {
        return line.file().substring(line.file().lastIndexOf('/') + 1);
    }

    static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : thing.endsWith("ch") ? "es" : "s");
    }
}
