package c55.linux;

import static java.util.stream.Collectors.joining;

import c55.calls.Script;
import c55.io.Names;
import c55.io.Text;
import c55.model.soc.SocProfile;
import c55.testbench.frames.InputPath;
import c55.vectors.files.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file of calls or a script, with what its marks ask for. A mark is a comment such as {@code # c55: soc rzv2h}.
 *
 * @param searched whether it does things that a patch need not keep working
 * @param shows the one rule that decides its exit status, if it has one
 * @param kernel the version of Debian's source that it needs, if it is not the usual one
 * @param diff a patch to that source, or nothing
 */
public record SessionFile(
        GuestJob job,
        GuestBoard board,
        boolean searched,
        List<String> silenced,
        Optional<String> shows,
        Optional<String> kernel,
        boolean needsDebugKernel,
        String diff) {
    private static final Pattern MARK = Pattern.compile("(?i)(?!#\\|).*?\\bc55:\\h*([\\w-]+)\\h*(.*?)\\h*");
    private static final String DIFF = "#|";

    /** Any other comment is only a comment. */
    private record Mark(int line, String word, String value) {}

    public static SessionFile read(Path file) {
        return parse(Text.read(file, "a script or a file of calls"), file);
    }

    public static SessionFile parse(String text, Path file) {
        List<String> lines = text.lines().toList();
        List<Mark> marks = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            if (lines.get(i).contains("#") && mark.matches()) {
                marks.add(new Mark(i + 1, mark.group(1).toLowerCase(Locale.ROOT), mark.group(2)));
            }
        }
        Function<String, List<String>> values = word -> marks.stream()
                .filter(mark -> mark.word.equals(word))
                .map(Mark::value)
                .toList();
        InputPath input = values.apply("memory").isEmpty() ? InputPath.SENSOR : InputPath.MEMORY;
        GuestJob job = Script.parse(text, file, PortVocabulary.WORDS)
                .<GuestJob>map(script -> new GuestJob.Calls(script, List.of()))
                .or(() -> GuestJob.Command.ofScript(file, text, input))
                .orElseThrow(
                        () -> new InputException(
                                file
                                        + ": is neither a script nor a file of calls; start it with #!/bin/sh, or with c55-calls 1 sensor"));
        return new SessionFile(
                job,
                boardOf(job, marks, file),
                !values.apply("searched").isEmpty(),
                values.apply("silence").stream()
                        .flatMap(rules -> Stream.of(rules.split("[,\\h]+", 0)))
                        .toList(),
                values.apply("shows").stream().findFirst(),
                values.apply("kernel").stream().findFirst(),
                !values.apply("debug-kernel").isEmpty(),
                lines.stream()
                        .filter(line -> line.startsWith(DIFF))
                        .map(line -> line.substring(DIFF.length()) + "\n")
                        .collect(joining()));
    }

    private static GuestBoard boardOf(GuestJob job, List<Mark> marks, Path file) {
        GuestBoard board = job.input() == InputPath.MEMORY ? GuestBoard.MEMORY : GuestBoard.SENSOR;
        for (Mark mark : marks) {
            try {
                board = switch (mark.word) {
                    case "soc" ->
                        board.on(Names.find(mark.value, SocProfile.BUILT_IN, SocProfile::name)
                                .orElseThrow(() -> new InputException(Names.unknown(
                                        "SoC",
                                        mark.value,
                                        SocProfile.BUILT_IN.stream()
                                                .map(SocProfile::name)
                                                .toList()))));
                    case "interrupt" ->
                        board.with(
                                Names.require(mark.value, List.of(GuestSetup.Trigger.values()), "kind of interrupt"));
                    case "sensor" -> board.with(Names.require(mark.value, List.of(SensorKind.values()), "sensor"));
                    case "at-once" -> board.atOnce();
                    case "property" ->
                        board.with(
                                Stream.concat(board.properties().stream(), Stream.of(DeviceProperty.parse(mark.value)))
                                        .toList());
                    default -> board;
                };
            } catch (InputException wrong) {
                throw InputException.at(file, mark.line, String.valueOf(wrong.getMessage()));
            }
        }
        if (board.camera() != SensorKind.GENERIC
                && board.isFedFromMemory()
                && !board.soc().wiredAsRzv2h()) {
            throw new InputException(
                    file + ": only an RZ/V2H has both a sensor and the memory input; add the mark # c55: soc rzv2h");
        }
        return board;
    }

    /** The comments that ask for all this, to go below the calls or the script. */
    public String marks() {
        List<String> marks = new ArrayList<>();
        if (job instanceof GuestJob.Command && board.isFedFromMemory()) {
            marks.add("memory");
        }
        if (!board.soc().equals(SocProfile.FULL)) {
            marks.add("soc " + board.soc().name());
        }
        if (board.trigger() != GuestSetup.Trigger.LEVEL) {
            marks.add("interrupt " + board.trigger());
        }
        if (board.camera() != SensorKind.GENERIC) {
            marks.add("sensor " + board.camera());
        }
        board.properties().forEach(property -> marks.add("property " + property));
        if (board.startsAtOnce()) {
            marks.add("at-once");
        }
        if (searched) {
            marks.add("searched");
        }
        if (!silenced.isEmpty()) {
            marks.add("silence " + String.join(", ", silenced));
        }
        shows.ifPresent(rule -> marks.add("shows " + rule));
        kernel.ifPresent(version -> marks.add("kernel " + version));
        if (needsDebugKernel) {
            marks.add("debug-kernel");
        }
        return Stream.concat(
                        marks.stream().map(mark -> "# c55: " + mark),
                        diff.lines().map(line -> DIFF + line))
                .map(line -> line + "\n")
                .collect(joining());
    }
}
