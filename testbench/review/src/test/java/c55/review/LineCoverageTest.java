package c55.review;

import static org.assertj.core.api.Assertions.assertThat;

import c55.review.series.Change;
import c55.testbench.check.SourceLine;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class LineCoverageTest {
    private static Map<String, NavigableMap<Integer, Boolean>> counting(Map<Integer, Boolean> lines) {
        return Map.of(Fakes.FILE, new TreeMap<>(lines));
    }

    private final LineCoverage coverage =
            LineCoverage.NONE.and(counting(Map.of(5, false, 12, false))).and(counting(Map.of(5, true, 12, false)));

    private Map<SourceLine, Boolean> of(String from, String to) {
        Change change = Fakes.change(from, to);
        return coverage.of(change.added(), change.after());
    }

    @Test
    void aLineRanIfItsStatementRanInAnySession() {
        assertThat(of("1);", "7);")).containsOnly(Map.entry(new SourceLine("first", Fakes.FILE, 6), true));
        assertThat(of("2;", "7;")).containsOnly(Map.entry(new SourceLine("second", Fakes.FILE, 12), false));
    }

    @Test
    void commentsAndMacrosAreNoLinesToRun() {
        assertThat(of("A comment", "Another")).isEmpty();
        assertThat(of("LIMIT 4", "LIMIT 5")).isEmpty();
        assertThat(Fakes.change("LIMIT 4", "LIMIT 5").touched())
                .containsExactly(new SourceLine("LIMIT", Fakes.FILE, 1));
    }

    @Test
    void aLineThatHasGoneLeavesASuspect() {
        Change change = Fakes.change("\treturn 2;\n", "");

        assertThat(change.added()).isEmpty();
        assertThat(change.touched()).containsExactly(new SourceLine("second", Fakes.FILE, 12));
    }
}
