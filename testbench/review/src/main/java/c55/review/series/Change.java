package c55.review.series;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import c55.linux.build.Revision;
import c55.testbench.check.SourceLine;
import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What one revision changes of another, line by line. */
public final class Change {
    private static final Pattern DOCUMENT = Pattern.compile(
            "Documentation/(?!(.*/)?(Makefile|Kconfig)$|.*\\.(c|h|py|pl|sh)$).*|MAINTAINERS|CREDITS|README|\\.mailmap|.*\\.rst|(.*/)?TODO");
    private static final Pattern DEVICE_TREE = Pattern.compile("arch/[^/]+/(boot/dts|configs)/.*");
    private static final int CONTEXT = 3;

    private final Revision before;
    private final Revision after;
    private final SortedMap<String, com.github.difflib.patch.Patch<String>> files = new TreeMap<>();

    public Change(Revision before, Revision after) {
        this.before = before;
        this.after = after;
        after.changedSince(before)
                .forEach(name -> files.put(name, DiffUtils.diff(before.lines(name), after.lines(name))));
    }

    public Change reversed() {
        return new Change(after, before);
    }

    public Revision before() {
        return before;
    }

    public Revision after() {
        return after;
    }

    public Set<String> files() {
        return files.keySet();
    }

    public static boolean isDocument(String file) {
        return DOCUMENT.matcher(file).matches();
    }

    /** Whether a file could go into the guest's kernel. */
    public static boolean mayBeBuilt(String file) {
        return !isDocument(file) && !DEVICE_TREE.matcher(file).matches() && Revision.isSource(file);
    }

    /** The numbers of a file's new lines. */
    public Set<Integer> addedTo(String file) {
        return deltasOf(file).stream()
                .map(AbstractDelta::getTarget)
                .flatMap(lines -> IntStream.rangeClosed(lines.getPosition() + 1, lines.getPosition() + lines.size())
                        .boxed())
                .collect(toCollection(TreeSet::new));
    }

    /** Where a line of the earlier revision is in the later one. One that has changed gets the place of what replaced it. */
    public int follow(String file, int line) {
        int moved = line;
        for (AbstractDelta<String> delta : deltasOf(file)) {
            int offset = line - 1 - delta.getSource().getPosition();
            if (offset >= delta.getSource().size()) {
                moved += delta.getTarget().size() - delta.getSource().size();
            } else if (offset >= 0) {
                return delta.getTarget().getPosition()
                        + 1
                        + Math.min(offset, Math.max(0, delta.getTarget().size() - 1));
            }
        }
        return moved;
    }

    private List<AbstractDelta<String>> deltasOf(String file) {
        return files.containsKey(file) ? requireNonNull(files.get(file)).getDeltas() : List.of();
    }

    /** A line of C that has come or gone. One that has gone has the place of what follows it. */
    public record Edit(SourceLine place, String text, int hunk) {}

    /** Hunks are numbered from 0, through all the files. */
    public List<Edit> edits() {
        List<Edit> edits = new ArrayList<>();
        int hunk = 0;
        for (String name :
                files().stream().filter(file -> file.matches(".*\\.[ch]")).toList()) {
            CSource source = new CSource(name, after.lines(name));
            for (AbstractDelta<String> delta : deltasOf(name)) {
                int first = delta.getTarget().getPosition() + 1;
                List<String> fresh = delta.getTarget().getLines();
                for (int i = 0; i < fresh.size(); i++) {
                    edits.add(new Edit(source.line(first + i), fresh.get(i), hunk));
                }
                for (String gone : delta.getSource().getLines()) {
                    edits.add(new Edit(source.line(first), gone, hunk));
                }
                hunk++;
            }
        }
        return edits;
    }

    /** Whether a line that has come or gone takes or drops a lock. */
    public boolean touchesLocks() {
        return edits().stream().anyMatch(edit -> edit.text.matches(".*(_(un)?lock\\w*|guard)\\(.*"));
    }

    /** The lines of C that are new. */
    public List<SourceLine> added() {
        return lines(false);
    }

    /** Those, and each place from which lines have gone. */
    public List<SourceLine> touched() {
        return lines(true);
    }

    private List<SourceLine> lines(boolean withGaps) {
        List<SourceLine> found = new ArrayList<>();
        files.forEach((name, patch) -> {
            if (name.matches(".*\\.[ch]")) {
                CSource source = new CSource(name, after.lines(name));
                for (AbstractDelta<String> delta : patch.getDeltas()) {
                    int first = delta.getTarget().getPosition() + 1;
                    IntStream.range(
                                    first,
                                    first
                                            + Math.max(
                                                    withGaps ? 1 : 0,
                                                    delta.getTarget().size()))
                            .mapToObj(source::line)
                            .forEach(found::add);
                }
            }
        });
        return found;
    }

    /** One file's hunks, from the first line that starts with {@code @@}. */
    public List<String> hunks(String name) {
        return UnifiedDiffUtils.generateUnifiedDiff(
                        "", "", before.lines(name), requireNonNull(files.get(name)), CONTEXT)
                .stream()
                .skip(2)
                .toList();
    }

    /** As a diff that git applies, of the files that go into a kernel. */
    public String diff() {
        return files().stream()
                .filter(name -> mayBeBuilt(name) && !hunks(name).isEmpty())
                .map(name -> "--- " + (before.read(name).isPresent() ? "a/" + name : "/dev/null") + "\n+++ "
                        + (after.read(name).isPresent() ? "b/" + name : "/dev/null") + "\n"
                        + String.join("\n", hunks(name)) + "\n")
                .collect(joining());
    }
}
