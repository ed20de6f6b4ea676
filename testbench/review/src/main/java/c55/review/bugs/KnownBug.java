package c55.review.bugs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import c55.io.Yaml;
import c55.linux.SessionFile;
import c55.review.series.Change;
import c55.search.play.Sighting;
import c55.search.suite.Case;
import c55.testbench.check.Finding;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A bug that some released driver has.
 *
 * @param signs the findings that it gives. The first is the one that its reproducer is for
 * @param code the functions in which it would be mended
 * @param words what a line there must have to be work on this bug
 * @param kernels the releases of Linux on which its reproducer has shown it
 * @param about its cells in the manual's table, by their headings
 */
public record KnownBug(
        String name,
        List<Sign> signs,
        Set<String> code,
        Pattern words,
        List<String> kernels,
        Map<String, String> about,
        SessionFile reproducer) {
    /** They ship as they are in examples/bugs. */
    public static final List<KnownBug> ALL = Yaml.parse(resource("bugs.yaml"), "bugs.yaml").list().stream()
            .map(KnownBug::of)
            .toList();

    /** {@code function} may be empty, for any. */
    public record Sign(String rule, String function, Pattern subject) {
        boolean matches(Finding finding) {
            return finding.rule().name().equals(rule)
                    && (function.isEmpty() || function.equals(finding.function()))
                    && subject.matcher(finding.subject()).find();
        }
    }

    /** The first that a finding is a sign of. */
    public static Optional<KnownBug> explaining(Sighting seen) {
        return ALL.stream().filter(bug -> bug.explains(seen)).findFirst();
    }

    public Case session() {
        return Case.of(name, reproducer).as(Case.Kind.KNOWN_BUG);
    }

    public boolean explains(Sighting seen) {
        return signs.stream().anyMatch(sign -> sign.matches(seen.finding()))
                && seen.upsets().containsAll(session().upsets(Integer.MAX_VALUE));
    }

    public boolean isWorkedOnBy(List<Change.Edit> edits) {
        return edits.stream()
                .anyMatch(edit -> code.contains(edit.place().function())
                        && words.matcher(edit.text()).find());
    }

    public boolean isNear(Set<String> functions) {
        return !Collections.disjoint(code, functions)
                || signs.stream().map(Sign::function).anyMatch(functions::contains);
    }

    @Override
    public String toString() {
        return name;
    }

    private static KnownBug of(Yaml entry) {
        String name = entry.get("name").text();
        List<Sign> signs = entry.get("signs").list().stream()
                .map(sign ->
                        new Sign(sign.get("rule").text(), textOf(sign, "in"), Pattern.compile(textOf(sign, "about"))))
                .toList();
        Map<String, String> about = new LinkedHashMap<>();
        Stream.of("effect", "reach", "board", "public").forEach(key -> about.put(key, textOf(entry, key)));
        return new KnownBug(
                name,
                signs,
                Set.copyOf(texts(entry.get("code"))),
                Pattern.compile(textOf(entry, "words")),
                texts(entry.get("kernels")),
                about,
                SessionFile.parse(resource(name + ".calls"), Path.of(name + ".calls")));
    }

    private static String textOf(Yaml entry, String key) {
        return entry.find(key).map(Yaml::text).orElse("");
    }

    private static List<String> texts(Yaml list) {
        return list.list().stream().map(Yaml::text).toList();
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(KnownBug.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
