package c55.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.LineNumberReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the kernel's log for signs that something went wrong in it. */
final class KernelLog {
    private static final Pattern TROUBLE =
            Pattern.compile("\\[ *[\\d.]+\\] +((?:WARNING:|BUG:|kernel BUG|Kernel panic|UBSAN:|Oops).*)");
    private static final int MOST_SHOWN = 20;

    /** The first line of a warning, a bug report or a panic. */
    record Warning(long line, String text) {}

    private KernelLog() {}

    static List<Warning> warnings(Path log) throws IOException {
        List<Warning> warnings = new ArrayList<>();
        // A program may put any bytes in the log.
        try (LineNumberReader lines = new LineNumberReader(Files.newBufferedReader(log, ISO_8859_1))) {
            for (String line = lines.readLine();
                    line != null && warnings.size() < MOST_SHOWN;
                    line = lines.readLine()) {
                Matcher trouble = TROUBLE.matcher(line);
                if (trouble.matches()) {
                    warnings.add(new Warning(lines.getLineNumber(), trouble.group(1)));
                }
            }
        }
        return warnings;
    }
}
