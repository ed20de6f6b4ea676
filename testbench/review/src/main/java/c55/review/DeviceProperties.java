package c55.review;

import static java.util.Objects.requireNonNullElse;

import c55.linux.DeviceProperty;
import c55.linux.GuestBoard;
import c55.linux.build.Revision;
import c55.linux.build.TestedDriver;
import c55.search.Focus;
import c55.search.suite.Cameras;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the properties that a revision's drivers may be given, and that our board lacks. */
final class DeviceProperties {
    private static final Pattern READ_AS_FLAG =
            Pattern.compile("_property_(?:read_bool|present)\\([^,;]+,\\s*\"([a-z][\\w,.+-]{0,63})\"");

    /** A binding's own properties are indented by two, and all that it says of one by more. */
    private static final Pattern ENTRY = Pattern.compile("(?m)^  ([a-z][\\w,.+-]{0,63}):(.*(?:\\n(?:   .*)?)*+)");

    private static final Pattern FLAG = Pattern.compile("type: boolean|definitions/flag");
    private static final Pattern NUMBER =
            Pattern.compile("(?:default|minimum|const):\\h*(\\d{1,9})\\b|enum:\\s*[\\[-]\\h*(\\d{1,9})\\b");

    private DeviceProperties() {}

    static List<DeviceProperty> of(TestedDriver driver, Revision revision) {
        Map<String, OptionalLong> found = new TreeMap<>();
        driver.filesIn(revision).forEach(file -> READ_AS_FLAG
                .matcher(revision.read(file).orElse(""))
                .results()
                .forEach(flag -> found.put(flag.group(1), OptionalLong.empty())));
        String binding = revision.read(driver.binding).orElse("");
        String properties = binding.replaceFirst("(?s).*?\\nproperties:\\n", "").replaceFirst("(?s)\\n\\w.*", "");
        for (MatchResult entry : ENTRY.matcher(properties).results().toList()) {
            String name = entry.group(1);
            if (name.equals("wakeup-source") || FLAG.matcher(entry.group(2)).find()) {
                found.put(name, OptionalLong.empty());
            } else if (entry.group(2).matches("(?s).*definitions/uint32\\s.*")) {
                Matcher example = Pattern.compile(Pattern.quote(name) + " = <(\\d{1,9})>;")
                        .matcher(binding);
                Matcher number = NUMBER.matcher(entry.group(2));
                found.put(
                        name,
                        OptionalLong.of(
                                example.find()
                                        ? Long.parseLong(example.group(1))
                                        : number.find()
                                                ? Long.parseLong(requireNonNullElse(number.group(1), number.group(2)))
                                                : 1));
            }
        }
        return found.entrySet().stream()
                .map(entry -> new DeviceProperty(driver, entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The boards that only some patches need: those of the cameras that one touches, and of drivers that may have further properties. */
    static Map<String, GuestBoard> boardsFor(Focus focus, Revision revision) {
        Map<String, GuestBoard> boards = new LinkedHashMap<>();
        Cameras.boardsOf(focus.drivers())
                .forEach(board -> boards.put(board.camera().toString(), board));
        focus.drivers().forEach(driver -> {
            List<DeviceProperty> properties = of(driver, revision);
            if (!properties.isEmpty()) {
                boards.put(driver + "-properties", GuestBoard.of(driver).with(properties));
            }
        });
        return boards;
    }
}
