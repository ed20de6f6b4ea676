package c55.review;

import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Map;

/**
 * What a search has found in a kernel as it is.
 *
 * @param kernel its version, in words
 * @param lines whether each line of the drivers ran
 * @param untested why finding nothing would not mean that there is nothing
 */
public record DriverResult(
        String kernel, int sessions, List<Reported> findings, Map<SourceLine, Boolean> lines, List<String> untested) {
    public int linesRun() {
        return lines.size() - ReviewResult.notRun(lines).size();
    }
}
