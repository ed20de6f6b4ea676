package c55.search;

import c55.linux.DriverCode;
import c55.linux.build.TestedDriver;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The code that a search is about.
 *
 * @param touched the functions that a patch changes; with none, the search is about everything
 * @param callers those that lead to them
 */
public record Focus(Set<String> touched, Set<String> callers, Set<String> files) {
    public static final Focus EVERYTHING = new Focus(Set.of(), Set.of(), Set.of());

    boolean isNarrow() {
        return !touched.isEmpty();
    }

    /** 0 for a place in a touched function, up to 4 for one that has nothing to do with them. */
    int distance(List<SourceLine> stack) {
        List<SourceLine> lines = stack.stream().filter(DriverCode::isDrivers).toList();
        if (!isNarrow() || lines.stream().limit(1).anyMatch(line -> touched.contains(line.function()))) {
            return 0;
        }
        return lines.stream().anyMatch(line -> touched.contains(line.function()))
                ? 1
                : lines.stream().limit(1).anyMatch(line -> files.contains(line.file()))
                        ? 2
                        : lines.stream().anyMatch(line -> callers.contains(line.function())) ? 3 : 4;
    }

    boolean leadsTo(List<SourceLine> stack) {
        return !isNarrow()
                || stack.stream()
                        .map(SourceLine::function)
                        .anyMatch(name -> touched.contains(name) || callers.contains(name));
    }

    public Stream<TestedDriver> drivers() {
        return files.stream()
                .flatMap(file -> TestedDriver.of(file).stream())
                .distinct()
                .sorted();
    }
}
