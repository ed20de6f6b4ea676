package c55.judges.driver;

import static c55.testbench.check.Fidelity.CHOSEN;
import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.ASKED_FOR;
import static c55.testbench.check.Trait.GRAVE;
import static java.util.Objects.requireNonNull;

import c55.driver.graph.Node;
import c55.linux.DriverCode;
import c55.linux.Ending;
import c55.linux.KernelCode;
import c55.linux.Note;
import c55.linux.link.Activity;
import c55.model.Board;
import c55.model.soc.EventClock;
import c55.testbench.check.ChipState;
import c55.testbench.check.Evidence.Remark;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.testbench.check.Severity;
import c55.testbench.check.SourceLine;
import c55.testbench.check.Trait;
import c55.vectors.trace.TraceEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds nodes that get no frames and commands that can never end. */
final class Stalls implements Judge {
    private static final Rule STARVED = Rule.warning(
                    "stream-starved",
                    STATED,
                    "the program waits for a frame that does not come",
                    "keep the ISP running, and buffers coming back, while every linked node streams")
            .with(GRAVE, Trait.STALLS);
    private static final Rule DRIVER = Rule.error(
                    "driver-hang",
                    CHOSEN,
                    "the program waits for ever, through no fault of its own",
                    "see why the wait is never ended")
            .with(GRAVE, Trait.STALLS);
    private static final Rule SCRIPT = Rule.error(
                    "command-hang",
                    CHOSEN,
                    "the command waits for ever; this is its own mistake, and not the driver's",
                    "stream every linked node, or disable its link, and keep buffers queued")
            .with(ASKED_FOR);
    private static final Rule TIMED_OUT = new Rule(
                    "timed-out",
                    Severity.NOTE,
                    CHOSEN,
                    "the command was stopped, though it might have gone on",
                    "give a longer --timeout, or make the command end")
            .with(ASKED_FOR);
    static final List<Rule> RULES = List.of(STARVED, DRIVER, SCRIPT, TIMED_OUT);

    /** Longer than the drivers wait before they switch off, so that a finding about that is not lost. */
    private static final int IDLE_SECONDS = 5;

    /** Longer than the chip's own watchdog waits, for a chip that has something to do but makes no frames. */
    private static final int BUSY_CHIP_SECONDS = 130;

    private static final int UNSEEN_LIMIT_SECONDS = 600;

    /** A buffer comes back within three frames. */
    private static final int FRAMES = 10;

    /** When a node last got on, in seconds and in frames. */
    private record Since(long second, long frame) {}

    private final Verdicts verdicts;
    private final KernelCode code;
    private final Queues queues;
    private final StallReasons reasons;
    private final Map<Node, Since> progress = new EnumMap<>(Node.class);
    private final Map<Integer, Note> calls = new HashMap<>();
    private final Map<Integer, Long> calledAt = new HashMap<>();
    private final List<Note> tasks = new ArrayList<>();
    private final Set<Node> starved = EnumSet.noneOf(Node.class);
    private @Nullable EventClock clock;
    private Since awake = new Since(0, -1);
    private long second;
    private boolean gaveUp;

    Stalls(Verdicts verdicts, KernelCode code, Queues queues, StallReasons reasons) {
        this.verdicts = verdicts;
        this.code = code;
        this.queues = queues;
        this.reasons = reasons;
    }

    @Override
    public void watch(Board board) {
        clock = board.clock();
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        reasons.see(event, chip);
    }

    @Override
    public void hear(Note note) {
        reasons.hear(note);
        switch (note.kind()) {
            case "call" -> {
                calls.put(note.integer("pid"), note);
                calledAt.put(note.integer("pid"), second);
            }
            case "return" -> {
                calls.remove(note.integer("pid"));
                calledAt.remove(note.integer("pid"));
            }
            case "task" -> tasks.add(note);
            // The wait of every node begins again, since they all wait for the last to start.
            case "stream_on", "stream_off" -> {
                progress.clear();
                starved.clear();
            }
            case "done" ->
                queues.at(note.number("queue")).ifPresent(queue -> {
                    progress.remove(queue.node);
                    starved.remove(queue.node);
                });
            default -> {}
        }
    }

    /** Returns whether nothing can wake the command any more. */
    boolean tick(Activity activity) {
        second++;
        for (Queues.Queue queue : queues.all()) {
            StallReasons.Reason reason = queue.started && !queue.withDriver.isEmpty() ? reasons.of(queue) : null;
            if (reason == null || !reason.ofDriver()) {
                progress.remove(queue.node);
            } else if (hasStalled(progress.computeIfAbsent(queue.node, unused -> now())) && starved.add(queue.node)) {
                verdicts.add(
                        STARVED,
                        reason.because(),
                        queue.node + " streams with buffers queued and gets no frames, since " + reason.because(),
                        reason.guilty(),
                        reason.more());
            }
        }
        if (activity == Activity.BUSY) {
            awake = now();
        }
        long asleep = second - awake.second();
        gaveUp = activity == Activity.MAY_TIME_OUT
                ? asleep >= UNSEEN_LIMIT_SECONDS
                : asleep >= BUSY_CHIP_SECONDS
                        || (asleep > 1 && verdicts.frame() - awake.frame() >= FRAMES && !buffersFlow())
                        || (asleep >= IDLE_SECONDS && (isChipIdle() || !reasons.ispIsStarted()));
        return gaveUp;
    }

    private Since now() {
        return new Since(second, verdicts.frame());
    }

    private boolean isChipIdle() {
        return requireNonNull(clock).nextEvent() == EventClock.NEVER;
    }

    /** Whether some node may yet get a buffer back, and wake its program. */
    private boolean buffersFlow() {
        return queues.all().stream()
                .anyMatch(queue -> queue.started
                        && !queue.withDriver.isEmpty()
                        && !starved.contains(queue.node)
                        && progress.containsKey(queue.node));
    }

    private boolean hasStalled(Since since) {
        return verdicts.frame() - since.frame() >= FRAMES
                || (second > since.second() && (!reasons.ispIsStarted() || isChipIdle()));
    }

    void end(Ending ending) {
        if (!gaveUp && ending == Ending.BY_ITSELF) {
            return;
        }
        List<Remark> everyone = (tasks.isEmpty()
                        ? Stream.of(
                                "no task could be asked, since a program was computing or the kernel had not started")
                        : Stream.concat(Stream.of("tasks:"), tasks.stream().map(task -> "  " + describe(task))))
                .map(Remark::new)
                .toList();
        for (Note task : tasks) {
            List<SourceLine> stack = code.stack(task.callers());
            Optional<SourceLine> inDriver = DriverCode.guilty(stack);
            if (inDriver.isPresent() && (gaveUp || hasBeenLong(task, ending))) {
                hang(
                        DRIVER,
                        callOf(task),
                        describe(task) + ", inside the driver",
                        inDriver,
                        Verdicts.stack("stack", stack),
                        everyone);
                return;
            }
        }
        if (ending == Ending.SPINNING) {
            hang(
                    DRIVER,
                    "spin",
                    "the kernel keeps the processor, and gets nowhere",
                    Optional.empty(),
                    List.of(),
                    everyone);
            return;
        }
        // A node that the driver starves comes before one that only waits for its turn.
        Optional<Queues.Queue> blocked = queues.all().stream()
                .filter(queue -> waiterOf(queue).isPresent()
                        && (gaveUp
                                || starved.contains(queue.node)
                                || !reasons.of(queue).ofDriver()))
                .min(Comparator.comparing(
                                (Queues.Queue queue) -> !reasons.of(queue).ofDriver())
                        .thenComparing(queue -> queue.withDriver.isEmpty()));
        if (blocked.isEmpty()) {
            hang(
                    gaveUp ? SCRIPT : TIMED_OUT,
                    "",
                    gaveUp ? "every program sleeps, and none waits for a buffer" : "the command is still at work",
                    Optional.empty(),
                    List.of(),
                    everyone);
            return;
        }
        StallReasons.Reason reason = reasons.of(blocked.get());
        boolean isFinal = gaveUp || starved.contains(blocked.get().node);
        hang(
                !isFinal ? TIMED_OUT : reason.ofDriver() ? DRIVER : SCRIPT,
                reason.because(),
                describe(waiterOf(blocked.get()).orElseThrow()) + ", since " + reason.because(),
                reason.guilty(),
                reason.more(),
                everyone);
    }

    private boolean hasBeenLong(Note task, Ending ending) {
        return (ending == Ending.SPINNING && task.isSet("running"))
                || second > calledAt.getOrDefault(task.integer("pid"), second) + 1;
    }

    private void hang(
            Rule rule,
            String subject,
            String title,
            Optional<SourceLine> guilty,
            List<Remark> stack,
            List<Remark> everyone) {
        verdicts.add(
                rule,
                subject,
                title,
                guilty,
                Stream.concat(stack.stream(), everyone.stream()).toList());
    }

    /** A program in a call on this node. Else, if the node streams, any that polls, since what it polls is not known. */
    private Optional<Note> waiterOf(Queues.Queue queue) {
        return tasks.stream()
                .filter(task -> queueOf(task).filter(queue::equals).isPresent())
                .findFirst()
                .or(() -> tasks.stream()
                        .filter(task -> queue.streaming && systemCall(task).matches(".*(poll|select).*"))
                        .findFirst());
    }

    private Optional<Queues.Queue> queueOf(Note task) {
        return Optional.ofNullable(calls.get(task.integer("pid"))).flatMap(call -> queues.at(call.number("queue")));
    }

    private String callOf(Note task) {
        Note call = calls.get(task.integer("pid"));
        return call == null
                ? systemCall(task)
                : call.word("call")
                        + queueOf(task).map(queue -> " on " + queue.node).orElse("");
    }

    private String describe(Note task) {
        String in = callOf(task);
        return task.word("name") + (task.isSet("running") ? " runs" : " waits") + (in.isEmpty() ? "" : " in " + in);
    }

    private String systemCall(Note task) {
        return code.stack(task.callers()).stream()
                .map(SourceLine::function)
                .filter(function -> function.matches("(__(do|se)_)?sys_\\w+"))
                .map(function -> function.replaceFirst(".*?sys_", ""))
                .findFirst()
                .orElse("");
    }
}
