package c55.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import c55.calls.Step;
import c55.linux.DriverCode;
import c55.linux.build.Revision;
import c55.review.series.Change;
import c55.search.play.Played;
import c55.search.play.Sighting;
import c55.testbench.check.Evidence;
import c55.testbench.check.SourceLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the line of a patch that most likely caused something. */
final class Suspects {
    private static final Pattern MEMBER = Pattern.compile("(?:->|\\.)(\\w+)\\b(?!->|\\.)");

    /** Hunks that are no further apart than this, in one function, are one edit. */
    private static final int NEAR = 4;

    /** How a line came under suspicion. */
    enum Basis {
        /** It is on a stack, or in the function that a judge names. */
        SEEN,
        /** It has a member that the judge's line has. */
        WORD,
        GUESS
    }

    /** {@code edit} is the same for the lines of one small edit. */
    record Blame(SourceLine line, int edit, Basis basis) {}

    /** Lines of code come before comments, and those that ran before those that did not. */
    private final List<Change.Edit> edits;

    private final Map<Integer, Integer> editOfHunk = new HashMap<>();
    private final Revision revision;

    Suspects(Change change, LineCoverage coverage) {
        revision = change.after();
        List<Change.Edit> all = change.edits();
        for (int i = 0; i < all.size(); i++) {
            SourceLine place = all.get(i).place();
            Optional<Change.Edit> near = all.subList(0, i).stream()
                    .filter(other ->
                            isIn(other, place) && place.line() - other.place().line() <= NEAR)
                    .findFirst();
            editOfHunk.putIfAbsent(
                    all.get(i).hunk(),
                    near.map(other -> editOfHunk.get(other.hunk()))
                            .orElse(all.get(i).hunk()));
        }
        Map<SourceLine, Boolean> ran =
                coverage.of(all.stream().map(Change.Edit::place).toList(), revision);
        edits = all.stream()
                .sorted(comparingInt(edit -> edit.text().matches("\\s*(#\\s*include.*|/?\\*.*|//.*|[{}]?)")
                        ? 3
                        : !ran.containsKey(edit.place()) ? 1 : ran.getOrDefault(edit.place(), false) ? 0 : 2))
                .toList();
    }

    boolean isOneEdit() {
        return Set.copyOf(editOfHunk.values()).size() <= 1;
    }

    /**
     * Nothing if the patch has no line of C.
     *
     * @param played the session in which it was seen, if that is at hand
     * @param writers the lines that gave registers other values there, the likeliest first
     */
    Optional<Blame> of(Sighting seen, Optional<Played> played, List<SourceLine> writers) {
        Evidence evidence = seen.finding().evidence();
        Optional<SourceLine> guilty = seen.finding().source();
        List<SourceLine> innermost = Stream.concat(
                        guilty.stream(), evidence.details().stream().flatMap(remark -> remark.stack().stream()
                                .filter(DriverCode::isDrivers)
                                .limit(1)))
                .toList();
        Stream<SourceLine> stacks = Stream.concat(
                evidence.details().stream().flatMap(remark -> remark.stack().stream()),
                evidence.story().stream().map(Evidence.Remark::line).filter(Objects::nonNull));
        return first(innermost.stream().filter(line -> edits.stream()
                        .anyMatch(edit -> edit.place().equals(line))))
                .or(() -> first(guilty.stream()))
                .or(() -> guilty.flatMap(this::byMember))
                .or(() -> first(Stream.concat(stacks, writers.stream())))
                .or(() -> guess(seen, played));
    }

    /** The patch's line that is nearest to the first of some lines whose function it changes. */
    private Optional<Blame> first(Stream<SourceLine> lines) {
        return lines.flatMap(line -> edits.stream()
                        .filter(edit -> isIn(edit, line))
                        .min(comparingInt(edit -> Math.abs(edit.place().line() - line.line())))
                        .map(edit -> blame(edit, Basis.SEEN))
                        .stream())
                .findFirst();
    }

    /** A line that gives the member a value comes before one that only uses it. */
    private Optional<Blame> byMember(SourceLine guilty) {
        String text = revision.lines(guilty.file()).stream()
                .skip(guilty.line() - 1L)
                .findFirst()
                .orElse("");
        List<String> members =
                MEMBER.matcher(text).results().map(member -> member.group(1)).toList();
        return Stream.of("\\s*=[^=]", "\\b")
                .flatMap(end -> IntStream.range(0, members.size())
                        .mapToObj(i -> Pattern.compile("(->|\\.)" + members.get(members.size() - 1 - i) + end)))
                .flatMap(pattern -> edits.stream()
                        .filter(edit -> pattern.matcher(edit.text()).find()))
                .findFirst()
                .map(edit -> blame(edit, Basis.WORD));
    }

    /** Of the changed functions that have run, the one that ran last. One in the file of the call's entity comes first. */
    private Optional<Blame> guess(Sighting seen, Optional<Played> played) {
        List<Played.Turn> turns = played.map(Played::turns).orElse(List.of());
        int turn = Math.min(seen.turn(), turns.size() - 1);
        Map<String, Integer> ago = new HashMap<>();
        IntStream.rangeClosed(0, turn)
                .forEach(each -> turns.get(each).functions().forEach(function -> ago.put(function, turn - each)));
        List<Step.Call> calls = seen.session().script().calls();
        String entity = seen.turn() > 0 && seen.turn() <= calls.size()
                ? calls.get(seen.turn() - 1).entity()
                : "";
        String part = entity.replaceFirst("^mali-c55 (fr|ds)$", "capture")
                .replaceFirst(" (fr|ds|block)$", "")
                .replaceFirst(".*[ -]", "");
        ToIntFunction<Change.Edit> age = edit -> ago.getOrDefault(edit.place().function(), Integer.MAX_VALUE);
        return edits.stream()
                .min(comparing((Change.Edit edit) -> age.applyAsInt(edit) > 0)
                        .thenComparing(edit -> part.isEmpty()
                                || !edit.place()
                                        .file()
                                        .substring(edit.place().file().lastIndexOf('/'))
                                        .contains(part))
                        .thenComparingInt(age))
                .map(edit -> blame(edit, Basis.GUESS));
    }

    private static boolean isIn(Change.Edit edit, SourceLine line) {
        return edit.place().file().equals(line.file())
                && edit.place().function().equals(line.function());
    }

    private int editOf(Change.Edit edit) {
        return editOfHunk.getOrDefault(edit.hunk(), 0);
    }

    private Blame blame(Change.Edit edit, Basis basis) {
        return new Blame(edit.place(), editOf(edit), basis);
    }
}
