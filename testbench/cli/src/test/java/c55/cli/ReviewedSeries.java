package c55.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import c55.linux.DriverCode;
import c55.linux.build.BuildCache;
import c55.linux.build.BuildOrder;
import c55.linux.build.Flavour;
import c55.linux.build.Revision;
import c55.review.series.Change;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Writes a series of patches to the packaged kernel, and has it reviewed. */
final class ReviewedSeries {
    private final Path folder;
    private final List<String> drivers = new ArrayList<>();
    private Revision committed;
    private Revision edited;
    private int patches;

    ReviewedSeries(Path folder) throws IOException {
        this.folder = folder;
        Path tree =
                new BuildCache(BuildCache.usualFolder(), step -> {}).source(BuildOrder.packaged(null, Flavour.DEBUG));
        committed = Revision.of(tree);
        edited = committed;
        for (String name : DriverCode.SOURCES.subList(0, 2)) {
            try (Stream<Path> files = Files.list(tree.resolve(name))) {
                files.forEach(file -> drivers.add(tree.relativize(file).toString()));
            }
        }
    }

    /** In both drivers, by a regular expression. */
    ReviewedSeries everywhere(String pattern, String replacement) {
        drivers.forEach(file -> in(file, pattern, replacement));
        return this;
    }

    ReviewedSeries in(String file, String pattern, String replacement) {
        edited = edited.with(Map.of(file, edited.read(file).map(text -> text.replaceAll(pattern, replacement))));
        return this;
    }

    /** The first of some text in a function. */
    ReviewedSeries replace(String function, String before, String after) {
        for (String file : drivers) {
            String text = edited.read(file).orElse("");
            Matcher place = EditedDriver.placeOf(function, before).matcher(text);
            if (place.find()) {
                edited = edited.with(Map.of(
                        file, Optional.of(text.substring(0, place.start(1)) + after + text.substring(place.end(1)))));
            }
        }
        return this;
    }

    /** Nothing deletes it. */
    ReviewedSeries file(String name, Optional<String> text) {
        edited = edited.with(Map.of(name, text));
        return this;
    }

    ReviewedSeries commit(String subject) throws IOException {
        String diff = new Change(committed, edited).diff();
        assertThat(diff).as(subject).isNotEmpty();
        Files.writeString(
                Files.createDirectories(folder.resolve("patches")).resolve("%03d.patch".formatted(++patches)),
                "Subject: " + subject + "\n\n" + diff,
                ISO_8859_1);
        committed = edited;
        return this;
    }

    /** Goes back to the packaged source. */
    ReviewedSeries undo() {
        edited = Revision.of(edited.tree());
        return this;
    }

    /** The patches of review.json. */
    JsonNode review(int status, String... flags) throws Exception {
        Booted done = Booted.command(
                folder,
                Stream.concat(Stream.of("review", "patches"), Stream.of(flags)).toArray(String[]::new));
        System.out.print(done.out());
        done.ends(status);
        return new ObjectMapper()
                .readTree(folder.resolve("out/review.json").toFile())
                .get("patches");
    }

    /** Each as "rule in function". */
    static List<String> findings(JsonNode patch, String status) {
        List<String> found = new ArrayList<>();
        patch.get("findings").forEach(each -> {
            if (each.get("status").asText().equals(status)) {
                found.add(each.get("rule").asText() + " in "
                        + each.at("/source/function").asText());
            }
        });
        return found;
    }
}
