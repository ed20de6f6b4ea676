package c55.linux;

import c55.calls.Answer;
import c55.calls.Script;
import c55.calls.Step;
import c55.io.Text;
import c55.vectors.files.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Carries out {@code c55 linux --play}. */
public final class Playback {
    private Playback() {}

    public static Script read(Path file) {
        return Script.parse(Text.read(file, "a file of calls"), file, PortVocabulary.WORDS)
                .orElseThrow(() -> new InputException(
                        file + ": is not a file of calls; start it with a line such as c55-calls 1 sensor"));
    }

    /** Prints each call with its answer. Returns whether each got the answer that it expects. */
    public static boolean print(Script script, Transcript transcript, PrintWriter out) {
        List<Step.Call> calls = script.calls();
        boolean met = true;
        for (int i = 0; i < Math.min(calls.size(), transcript.turns.size() - 1); i++) {
            Step.Call call = calls.get(i);
            Answer answer = transcript.turns.get(i + 1).answer;
            out.println(call.describe(PortVocabulary.WORDS) + " => "
                    + (answer == null ? "no answer" : answer.describe(call.ioctl(), PortVocabulary.WORDS)));
            if (answer == null ? !call.expected().isEmpty() : !answer.meets(call, PortVocabulary.WORDS)) {
                out.println("  but the file expects " + call.expected().replaceAll("\\bcrc32=\\w+", "other bytes"));
                met = false;
            }
        }
        return met
                && calls.stream().skip(transcript.turns.size() - 1L).allMatch(call -> call.expected()
                        .isEmpty());
    }
}
