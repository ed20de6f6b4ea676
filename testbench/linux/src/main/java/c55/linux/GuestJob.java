package c55.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import c55.calls.Failure;
import c55.calls.Ioctl;
import c55.calls.Key;
import c55.calls.Script;
import c55.calls.Step;
import c55.io.InputFile;
import c55.io.Text;
import c55.testbench.frames.InputPath;
import c55.vectors.files.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a guest is booted to do. */
public sealed interface GuestJob {
    /** What the device tree joins to the ISP. */
    InputPath input();

    /**
     * A program to run.
     *
     * @param words none for a shell
     * @param script the file, if it is a review's script. That runs in an empty folder, and needs no other file of the user's
     */
    record Command(InputPath input, List<String> words, Optional<Path> script) implements GuestJob {
        /** Nothing if the text does not start as a script does. */
        static Optional<Command> ofScript(Path file, String text, InputPath input) {
            if (!text.startsWith("#!")) {
                return Optional.empty();
            }
            if (!new String(InputFile.read(file, Text.MAX_BYTES, "a script"), ISO_8859_1).matches("#[^\r]*")) {
                throw new InputException(
                        file
                                + ": has a byte-order mark or Windows line ends, which its interpreter would misread; save it as plain Unix text");
            }
            Path path = file.toAbsolutePath().normalize();
            List<String> words = new ArrayList<>(List.of(
                    text.lines().findFirst().orElseThrow().substring(2).strip().split("\\s+", 2)));
            words.add(path.toString());
            return Optional.of(new Command(input, words, Optional.of(path)));
        }
    }

    /** Sessions of calls that come one after another, as {@link KeptGuest} gives them. */
    record Kept(InputPath input) implements GuestJob {}

    /**
     * Calls for {@code guest/player.c} to make.
     *
     * @param times when to make each, and last when to end, in nanoseconds from the player's start. With none,
     *     each call follows the one before
     */
    record Calls(Script script, List<Long> times) implements GuestJob {
        @Override
        public InputPath input() {
            return script.input() == Script.Input.MEMORY ? InputPath.MEMORY : InputPath.SENSOR;
        }

        /** In the form that the player reads. */
        public List<String> lines() {
            List<Step.Call> calls = script.calls();
            List<?> when = times.isEmpty() ? pauses() : times;
            return IntStream.rangeClosed(0, calls.size())
                    .mapToObj(i -> when.get(i) + "\t" + (i == calls.size() ? "END\t\t\t" : line(calls.get(i))))
                    .toList();
        }

        /** A short one lets the kernel's own threads run. */
        private List<String> pauses() {
            List<String> pauses = new ArrayList<>();
            Duration pause = Duration.ofNanos(20_000);
            Duration due = pause;
            for (Step step : script.steps()) {
                if (step instanceof Step.Sleep sleep) {
                    due = due.plusMillis(sleep.millis());
                } else {
                    pauses.add("+" + due.toNanos());
                    due = pause;
                }
            }
            pauses.add("+" + due.toNanos());
            return pauses;
        }

        static String line(Step.Call call) {
            List<Key> keys = call.ioctl().signature().keys();
            return String.join(
                    "\t",
                    (call.aside() ? "&" : "") + call.ioctl(),
                    call.entity(),
                    call.ioctl() == Ioctl.FAIL
                            ? String.valueOf(
                                    Failure.Site.parse(call.entity()).what().ordinal())
                            : call.payload(),
                    IntStream.range(0, keys.size())
                            .mapToObj(
                                    i -> " " + keys.get(i) + "=" + call.values().get(i))
                            .collect(joining()));
        }
    }
}
