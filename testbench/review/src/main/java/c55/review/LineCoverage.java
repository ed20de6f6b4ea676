package c55.review;

import c55.linux.DriverCode;
import c55.linux.build.Revision;
import c55.review.series.CSource;
import c55.testbench.check.SourceLine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** For each file, whether each line that has code ran in any of a revision's sessions. */
record LineCoverage(Map<String, NavigableMap<Integer, Boolean>> files) {
    static final LineCoverage NONE = new LineCoverage(Map.of());

    /** With the counts of further sessions. */
    LineCoverage and(Map<String, NavigableMap<Integer, Boolean>> more) {
        Map<String, NavigableMap<Integer, Boolean>> all = new TreeMap<>();
        Stream.of(files, more)
                .forEach(part -> part.forEach((file, lines) -> lines.forEach((line, ran) ->
                        all.computeIfAbsent(file, unused -> new TreeMap<>()).merge(line, ran, Boolean::logicalOr))));
        return new LineCoverage(all);
    }

    /** Those of some lines that are code, and whether each ran. */
    Map<SourceLine, Boolean> of(List<SourceLine> lines, Revision revision) {
        Map<String, CSource> sources = new HashMap<>();
        Map<SourceLine, Boolean> result = new LinkedHashMap<>();
        for (SourceLine line : lines) {
            NavigableMap<Integer, Boolean> counted = files.getOrDefault(line.file(), new TreeMap<>());
            ran(
                            sources.computeIfAbsent(line.file(), file -> new CSource(file, revision.lines(file))),
                            line.line(),
                            counted)
                    .ifPresent(ran -> result.put(line, ran));
        }
        return result;
    }

    /** The compiler may put a statement's count on any of its lines. */
    private static Optional<Boolean> ran(CSource source, int line, NavigableMap<Integer, Boolean> counted) {
        return source.statement(line)
                .filter(counted::containsKey)
                .mapToObj(number -> counted.getOrDefault(number, false))
                .reduce(Boolean::logicalOr);
    }

    /** Every line of the two drivers that is code. */
    Map<SourceLine, Boolean> ofDrivers(Revision revision) {
        Map<SourceLine, Boolean> result = new LinkedHashMap<>();
        files.forEach((file, lines) -> {
            if (DriverCode.isDrivers(file)) {
                CSource source = new CSource(file, revision.lines(file));
                lines.forEach((number, ran) -> result.put(
                        source.line(number), ran || ran(source, number, lines).orElse(false)));
            }
        });
        return result;
    }
}
