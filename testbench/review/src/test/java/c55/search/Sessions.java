package c55.search;

import c55.calls.Script;
import c55.linux.DriverCode;
import c55.linux.Ending;
import c55.linux.Note;
import c55.linux.PortVocabulary;
import c55.linux.Transcript;
import c55.review.Fakes;
import c55.search.play.Played;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.testbench.check.Finding;
import c55.testbench.check.SourceLine;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sessions and results that need no kernel. */
final class Sessions {
    static final String FILE = DriverCode.SOURCES.get(0) + "x.c";
    static final Case BOARD = Mutator.boards().get(0);

    private Sessions() {}

    static SourceLine line(String function, int number) {
        return new SourceLine(function, FILE, number);
    }

    static Finding seen(String rule, String title, String function) {
        return Fakes.seen(rule, title, function, 1);
    }

    static Played played(
            Case session, List<Finding> findings, List<Played.Turn> turns, BitSet features, boolean spoiled) {
        Played.End end = new Played.End(0, "", Ending.BY_ITSELF, true, spoiled, List.of());
        return new Played(session, end, findings, turns, List.of(), features);
    }

    static Played well(Case session, int... edges) {
        BitSet features = new BitSet();
        IntStream.of(edges).forEach(features::set);
        return played(session, List.of(), List.of(), features, false);
    }

    static Played crashed(Case session) {
        BitSet features = new BitSet();
        features.set(999);
        return played(session, List.of(seen("kernel-crash", "division by zero", "scale")), List.of(), features, true);
    }

    /** A survey in which the board told these marks in one turn. */
    static Played survey(Case session, int turn, Transcript.Mark... marks) {
        List<Played.Turn> turns = IntStream.rangeClosed(0, turn)
                .mapToObj(
                        each -> new Played.Turn(null, List.of(), each == turn ? List.of(marks) : List.of(), List.of()))
                .toList();
        return played(session, List.of(), turns, new BitSet(), false);
    }

    static Transcript.Mark mark(String words, SourceLine... stack) {
        String function = Stream.of(stack)
                .filter(DriverCode::isDrivers)
                .map(SourceLine::function)
                .findFirst()
                .orElse("");
        return new Transcript.Mark(Note.of(words.replace(' ', '\t')), function, List.of(stack));
    }

    static List<String> lines(Case session) {
        return new Script(session.input(), session.body())
                .text(PortVocabulary.WORDS)
                .lines()
                .toList();
    }
}
