package c55.review;

import static java.util.stream.Collectors.toSet;

import c55.linux.DriverCode;
import c55.linux.build.Revision;
import c55.linux.build.TestedDriver;
import c55.review.series.CSource;
import c55.search.Focus;
import c55.testbench.check.SourceLine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads which of the drivers' functions name which. */
final class Callers {
    private static final Pattern WORD = Pattern.compile("\\w+");

    /** For each name, the functions that have it in their bodies. */
    private final Map<String, Set<String>> users = new HashMap<>();

    Callers(Revision revision) {
        for (String file : Stream.of(TestedDriver.values())
                .flatMap(driver -> driver.filesIn(revision).stream())
                .toList()) {
            List<String> lines = revision.lines(file);
            CSource source = new CSource(file, lines);
            String function = "";
            for (int number = 1; number <= lines.size(); number++) {
                String line = lines.get(number - 1);
                function = line.equals("{") ? source.line(number).function() : line.equals("}") ? "" : function;
                for (Matcher word = WORD.matcher(line); word.find(); ) {
                    users.computeIfAbsent(word.group(), unused -> new HashSet<>())
                            .add(function);
                }
            }
        }
    }

    Set<String> words() {
        return users.keySet();
    }

    /** A changed table or macro stands for the functions that use it. */
    Focus around(List<SourceLine> changed) {
        List<SourceLine> lines = changed.stream().filter(DriverCode::isDrivers).toList();
        Set<String> functions = users.values().stream().flatMap(Set::stream).collect(toSet());
        Set<String> touched = lines.stream()
                .map(SourceLine::function)
                .flatMap(name -> functions.contains(name) ? Stream.of(name) : usersOf(name))
                .collect(toSet());
        Set<String> callers = new HashSet<>();
        for (List<String> more = List.copyOf(touched); !more.isEmpty(); ) {
            more = more.stream().flatMap(this::usersOf).filter(callers::add).toList();
        }
        return new Focus(touched, callers, lines.stream().map(SourceLine::file).collect(toSet()));
    }

    private Stream<String> usersOf(String name) {
        return users.getOrDefault(name, Set.of()).stream().filter(user -> !user.isEmpty());
    }
}
