package c55.judges.compare;

import c55.calls.Answer;
import c55.calls.Script;
import c55.calls.Step;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.Quirk;
import c55.linux.Transcript;
import c55.model.Board;
import c55.model.soc.SocProfile;
import c55.regmap.wire.WireListener;
import c55.session.BoardOptions;
import c55.testbench.host.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Our port on a board of its own, taking one step after another. */
final class PortSession implements AutoCloseable {
    /** Linux's first call comes this long after its player starts, so that it can be on time. */
    private static final int LEAD_MILLIS = 1;

    final Transcript transcript = new Transcript(null);
    final PortPlayer player;
    final Machine machine;

    /** When each call was made, and last when the session ended, in nanoseconds from its start. */
    final List<Long> times = new ArrayList<>();

    private final Board board;
    private final Pacer pacer;
    private final long origin;

    PortSession(BoardOptions hardware, SocProfile soc, Set<Quirk> quirks, Script.Input input) {
        this(hardware, soc, quirks, input, transcript -> transcript);
    }

    /** {@code listener} gives what is to hear the wires for the transcript. */
    PortSession(
            BoardOptions hardware,
            SocProfile soc,
            Set<Quirk> quirks,
            Script.Input input,
            Function<Transcript, WireListener> listener) {
        board = hardware.withFaults(hardware.builder()
                .profile(soc)
                .onWires(listener.apply(transcript))
                .build());
        try {
            machine = new Machine(board, quirks);
        } catch (IoctlException refused) {
            board.close();
            throw refused;
        }
        player = new PortPlayer(machine.driver(), input);
        pacer = new Pacer(machine);
        origin = machine.host().nanos();
        pacer.sleep(LEAD_MILLIS);
    }

    /** Takes a step at the first good moment. */
    Answer take(Step step) {
        if (step instanceof Step.Call call) {
            pacer.await(call.ioctl(), player.target(call).orElse(null));
            return make(call);
        }
        pacer.sleep(((Step.Sleep) step).millis());
        return Answer.of();
    }

    void play(Script script) {
        script.steps().forEach(this::take);
        pacer.awaitQuiet();
        end();
    }

    /** Makes the calls at the times that another session chose. */
    void replay(Script script, List<Long> chosen) {
        List<Step.Call> calls = script.calls();
        for (int i = 0; i <= calls.size(); i++) {
            machine.host()
                    .sleep(Math.max(0, origin + chosen.get(i) - machine.host().nanos()));
            if (i < calls.size()) {
                make(calls.get(i));
            }
        }
        end();
    }

    /** What its buffers would take of the guest's pool, which gives out powers of two. */
    long poolBytes() {
        return board.memory().contents().values().stream()
                .mapToLong(buffer -> Long.highestOneBit(2L * buffer.length() - 1))
                .sum();
    }

    @Override
    public void close() {
        board.close();
    }

    private Answer make(Step.Call call) {
        long start = board.clock().now();
        times.add(machine.host().nanos() - origin);
        transcript.nextCall();
        Answer answer = player.make(call);
        transcript.answer(answer);
        pacer.made(start);
        return answer;
    }

    private void end() {
        times.add(machine.host().nanos() - origin);
        transcript.end();
    }
}
