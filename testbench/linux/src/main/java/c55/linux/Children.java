package c55.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Starts the programs that c55 needs. */
final class Children {
    private Children() {}

    /**
     * A process that gets a signal if c55 is killed. It has a session of its own, so Ctrl-C reaches only c55, and a
     * kernel that panics and signals its whole group reaches only itself.
     */
    static ProcessBuilder tied(String signal, String... command) {
        List<String> words = new ArrayList<>(List.of("setsid", "setpriv", "--pdeathsig", signal));
        words.addAll(List.of(command));
        return new ProcessBuilder(words);
    }

    /** Runs a short program to its end, and returns what it printed. */
    static String output(ProcessBuilder program) throws IOException {
        Process process = program.redirectErrorStream(true).start();
        String text = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(program.command().get(0) + " failed: " + text.strip());
        }
        return text.strip();
    }
}
