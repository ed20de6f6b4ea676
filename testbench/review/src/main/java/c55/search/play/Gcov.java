package c55.search.play;

import c55.linux.GuestSetup;
import c55.linux.build.Built;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the counts that guests have left in a workplace. */
public final class Gcov {
    private Gcov() {}

    /** For each file of the tree, whether each line that has code ran. */
    public static Map<String, NavigableMap<Integer, Boolean>> read(
            GuestSetup.Workplace workplace, Built built, List<String> objects) throws IOException {

        List<Path> saved;
        try (Stream<Path> files = Files.walk(workplace.counts())) {
            saved = files.toList();
        }
        // Objects in two folders may have one name, and a build that was copied counts under its old path.
        Path pairs = Files.createTempDirectory(workplace.folder(), "gcov");
        List<String> command = new ArrayList<>(List.of("gcov", "--json-format", "--stdout"));
        for (String object : objects) {
            String stem = object.replaceFirst("\\.o$", "");
            Path notes = built.kernel().products().resolve(stem + ".gcno");
            if (Files.exists(notes)) {
                String name = Integer.toString(command.size());
                command.add(Files.createSymbolicLink(pairs.resolve(name + ".gcno"), notes)
                        .toString());
                Optional<Path> data = saved.stream()
                        .filter(file -> file.endsWith("out/" + stem + ".gcda"))
                        .findFirst();
                if (data.isPresent()) {
                    Files.createSymbolicLink(pairs.resolve(name + ".gcda"), data.get());
                }
            }
        }
        Map<String, NavigableMap<Integer, Boolean>> files = new TreeMap<>();
        Process process = built.sandbox()
                .reading(List.of(workplace.folder()))
                .program(command.toArray(String[]::new))
                .directory(pairs.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (MappingIterator<JsonNode> reports =
                new ObjectMapper().readerFor(JsonNode.class).readValues(process.getInputStream())) {
            while (reports.hasNextValue()) {
                for (JsonNode file : reports.nextValue().path("files")) {
                    String name = Path.of("out", file.path("file").asText())
                            .normalize()
                            .toString();
                    for (JsonNode line : file.path("lines")) {
                        files.computeIfAbsent(name, unused -> new TreeMap<>())
                                .merge(
                                        line.path("line_number").asInt(),
                                        line.path("count").asLong() > 0,
                                        Boolean::logicalOr);
                    }
                }
            }
        }
        process.onExit().join();
        return files;
    }
}
