package c55.search.play;

import static org.assertj.core.api.Assertions.assertThat;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Step;
import c55.linux.DriverCode;
import c55.linux.Note;
import c55.linux.Transcript;
import c55.search.suite.Case;
import c55.search.suite.Mutator;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExpectationsTest {
    private static final SourceLine SITE = new SourceLine("start", DriverCode.SOURCES.get(0) + "x.c", 7);

    private static Optional<String> judged(String expected, int errno, boolean struck) {
        Case session =
                Mutator.boards().get(0).playing(List.of(new Step.Call(Ioctl.STREAMON, "fr").expecting(expected)));
        Transcript transcript = new Transcript(null);
        transcript.nextCall();
        transcript.answer(new Answer(errno, List.of()));
        if (struck) {
            transcript.turns.get(1).marks.add(new Transcript.Mark(Note.of("failed"), "", List.of(SITE)));
        }
        return Expectations.firstUnmet(session, transcript, List.of())
                .map(seen -> seen.rule() + ": " + seen.title() + " [" + seen.function() + "]");
    }

    @Test
    void anErrorMustReachTheCallerOnlyIfSomethingDidFail() {
        assertThat(judged("failure", 0, true))
                .contains("error-lost: STREAMON on fr succeeds, though a call under it has failed [start]");
        assertThat(judged("failure", 0, false)).isEmpty();
        assertThat(judged("failure", 5, true)).isEmpty();
    }

    @Test
    void aRefusalNamesItsError() {
        assertThat(judged("success", 32, true)).contains("call-refused: STREAMON on fr fails with EPIPE [start]");
        assertThat(judged("success", 0, true)).isEmpty();
        assertThat(judged("", 32, true)).isEmpty();
    }
}
