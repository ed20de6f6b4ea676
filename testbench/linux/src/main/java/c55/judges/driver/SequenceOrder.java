package c55.judges.driver;

import static java.util.stream.Collectors.joining;

import c55.driver.graph.Node;
import c55.linux.Note;
import c55.regmap.C55;
import c55.testbench.check.ChipState;
import c55.testbench.check.Fidelity;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.testbench.check.Trait;
import c55.vectors.trace.TraceEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What every node's sequence numbers promise, however late an interrupt is. */
final class SequenceOrder implements Judge {
    private static final Rule ORDER = Rule.warning(
                    "sequence-order",
                    Fidelity.STATED,
                    "the program takes two frames for one, or pairs the wrong buffers",
                    "start at 0, and give each buffer its number when it is handed to the chip")
            .with(Trait.GRAVE, Trait.PLACELESS, Trait.OF_SEQUENCE_NUMBERS);
    static final List<Rule> RULES = List.of(ORDER);

    private static final int MOST_SHOWN = 8;

    private final Verdicts verdicts;
    private final Sources sources;
    private final Queues queues;
    private final Map<Node, Deque<Long>> latest = new EnumMap<>(Node.class);

    /** The admin guide lets a node that joins a running stream start at that stream's number. */
    private final Set<Node> joinedLate = EnumSet.noneOf(Node.class);

    private final Set<Node> interrupted = EnumSet.noneOf(Node.class);

    SequenceOrder(Verdicts verdicts, Sources sources, Queues queues) {
        this.verdicts = verdicts;
        this.sources = sources;
        this.queues = queues;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    /** A node that stays on while the ISP starts again gets the new stream's numbers, so it is judged no further. */
    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        if (event instanceof TraceEvent.Write write
                && write.device().equals(C55.MAP)
                && write.offset() == C55.INPUT_PORT.modeRequest.address()
                && C55.INPUT_PORT.modeRequest.extract(write.value()) != C55.ModeRequest.SAFE_START
                && chip.streaming().isRequested()) {
            queues.all().stream()
                    .filter(queue -> queue.streaming && queue.node != Node.INPUT)
                    .forEach(queue -> interrupted.add(queue.node));
        }
    }

    @Override
    public void hear(Note note) {
        Queues.Queue starting = queues.of(note, "stream_on");
        if (starting != null) {
            latest.remove(starting.node);
            interrupted.remove(starting.node);
        }
        Queues.Queue taking = queues.of(note, "queued");
        if (taking != null && !latest.containsKey(taking.node)) {
            latest.put(taking.node, new ArrayDeque<>());
            joinedLate.remove(taking.node);
            if (taking.node != Node.INPUT
                    && verdicts.chip()
                            .filter(chip -> chip.streaming().isRequested())
                            .isPresent()) {
                joinedLate.add(taking.node);
            }
        }
        Queues.Queue giving = queues.of(note, "done");
        if (giving != null && note.word("state").equals("done") && !interrupted.contains(giving.node)) {
            judge(giving.node, note);
        }
    }

    private void judge(Node node, Note buffer) {
        Deque<Long> numbers = latest.computeIfAbsent(node, unused -> new ArrayDeque<>());
        long now = buffer.number("sequence");
        Long before = numbers.peekLast();
        numbers.add(now);
        if (numbers.size() > MOST_SHOWN) {
            numbers.remove();
        }
        if (before == null && now != 0 && !joinedLate.contains(node)) {
            report(
                    node + " starts above 0",
                    "the first buffer of " + node + " has the sequence " + now + ", and not 0",
                    buffer);
        } else if (before != null && (int) (now - before) <= 0) {
            String how = now == before ? " repeats" : " falls";
            report(
                    node + how,
                    node + "'s sequence" + how + ": it counts "
                            + numbers.stream().map(String::valueOf).collect(joining(" ")),
                    buffer);
        }
    }

    private void report(String subject, String title, Note buffer) {
        verdicts.add(
                ORDER,
                subject,
                title,
                sources.guilty(buffer).map(done -> sources.above(done, BufferJudge.SETS_SEQUENCE)));
    }
}
