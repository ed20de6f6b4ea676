package c55.linux;

import static java.util.stream.Collectors.joining;

import c55.linux.build.TestedDriver;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the tested drivers' lines from the rest of the kernel's. */
public final class DriverCode {
    private static final List<TestedDriver> ALL = List.of(TestedDriver.values());
    /** Each is a folder or a file. */
    public static final List<String> SOURCES =
            ALL.stream().map(TestedDriver::source).toList();

    public static final List<String> OBJECTS =
            ALL.stream().map(TestedDriver::objects).toList();

    private static final String PREFIX =
            ALL.stream().map(driver -> driver.prefix).collect(joining("|", "_*(", ")"));
    private static final Pattern HELPER =
            Pattern.compile(PREFIX + "(_ctx|_cap_dev|_rsz|_config)?_(read|write|write_constant|update_bits|set|clr)");

    private DriverCode() {}

    public static boolean isDrivers(SourceLine line) {
        return isDrivers(line.file());
    }

    public static boolean isDrivers(String file) {
        return TestedDriver.of(file).isPresent();
    }

    /** With "F" for each of the drivers' functions. */
    public static String unnamed(String text) {
        return text.replaceAll("\\b" + PREFIX + "_\\w+", "F");
    }

    public static TestedDriver ownerOf(SourceLine line) {
        return TestedDriver.of(line.file()).orElseThrow();
    }

    /** The innermost line of a driver, past its read and write helpers. */
    public static Optional<SourceLine> guilty(List<SourceLine> stack) {
        return stack.stream()
                .filter(line ->
                        isDrivers(line) && !HELPER.matcher(line.function()).matches())
                .findFirst();
    }
}
