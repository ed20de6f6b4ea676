package c55.judges.compare;

import static c55.regmap.C55.ISP_GLOBAL_PARAMETER_STATUS;
import static java.util.Objects.requireNonNull;

import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.ScriptShrinker;
import c55.calls.Step;
import c55.driver.graph.Entity;
import c55.driver.v4l2.Quirk;
import c55.io.Names;
import c55.io.Text;
import c55.linux.GuestJob;
import c55.linux.LinuxOptions;
import c55.linux.LinuxSession;
import c55.linux.Outcome;
import c55.linux.PortVocabulary;
import c55.linux.SeenAccess;
import c55.linux.Transcript;
import c55.model.soc.SocProfile;
import c55.regmap.C55;
import c55.regmap.RegisterMap;
import c55.scenario.Scenario;
import c55.session.OutputFolder;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.Severity;
import c55.testbench.traces.TracedCoefficients;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Carries out {@code c55 linux --compare}. */
public final class Comparison {
    private static final int SHRINKING_BOOTS = 400;

    private static final String SCRIPT = "session.calls";
    private static final int SHOWN = 30;
    private static final long MOST_BUFFER_BYTES = 1L << 30;

    /** What generated sessions never do, or what is not compared. */
    private static final List<String> LEFT_OUT = List.of(
            "an active crop that starts outside the frame (kernel-crash in mali_c55_rsz_program_resizer)",
            "QBUF on an input block that is not linked, whose interrupts would race with the ISP's",
            "what the driver does as its files are closed",
            "the mode in which the sensor is started");

    private final LinuxOptions options;
    private final Set<Quirk> quirks;

    /** The port's filters are its own, so it is given the first that Linux is seen to load. */
    private volatile Map<RegisterMap.Element, Integer> coefficients = Map.of();

    public Comparison(LinuxOptions options, Set<Quirk> quirks) {
        this.options = options;
        this.quirks = quirks;
    }

    /** Compares a scenario, or a file of calls. Returns whether the drivers agree, and nothing else is wrong. */
    public boolean ofFile(Path file, OutputFolder folder, PrintWriter out, PrintWriter err) {
        String text = Text.read(file, "a scenario");
        Script script = Script.parse(text, file, PortVocabulary.WORDS)
                .orElseGet(() -> ScenarioCalls.of(
                        Scenario.of(text, file), options, quirks, note -> err.println("c55: note: " + note)));
        if (script.calls().isEmpty()) {
            throw new InputException(
                    file + ": makes no call that sets or streams anything, so there is nothing to compare");
        }
        script.calls().stream().filter(Step.Call::isExtra).findFirst().ifPresent(call -> {
            throw new InputException(file + ": the port cannot make " + call.describe(PortVocabulary.WORDS)
                    + "; take it out, or use --play");
        });
        requireComparable(script, file);
        return show(script, options.session().profile(), folder, out, err);
    }

    /** A misspelt entity would fail alike on both sides, and too many buffers on Linux's alone. */
    private void requireComparable(Script script, Path file) {
        try (PortSession port = new PortSession(
                options.board().withoutPixels(), options.session().profile(), quirks, script.input())) {
            List<String> entities =
                    port.machine.graph().entities().stream().map(Entity::name).toList();
            for (Step step : script.steps()) {
                port.take(step);
                if (step instanceof Step.Call call
                        && !entities.contains(call.entity())
                        && !call.entity().matches("mali-c55 (resizer )?ds")) {
                    throw new InputException(file + ": in " + call.describe(PortVocabulary.WORDS) + ": "
                            + Names.unknown("entity", call.entity(), entities));
                }
                if (step instanceof Step.Call call && port.poolBytes() > MOST_BUFFER_BYTES) {
                    throw new InputException(file + ": after " + call.describe(PortVocabulary.WORDS)
                            + " the buffers need over " + (MOST_BUFFER_BYTES >> 20)
                            + " MiB, which is all that the guest has for them; ask for fewer or smaller ones");
                }
            }
        }
    }

    /** Compares generated sessions, and shrinks the first that differs or upsets the kernel. Returns whether none does. */
    public boolean ofGenerated(
            long firstSeed, int count, OutputFolder folder, PrintWriter out, PrintWriter err, LongConsumer progress) {
        LongAdder calls = new LongAdder();
        LongAdder buffers = new LongAdder();
        Set<String> broken = new ConcurrentSkipListSet<>();
        AtomicLong done = new AtomicLong();
        OptionalLong differing = OptionalLong.empty();
        int batch = 8 * options.board().threads();
        ForkJoinPool threads = new ForkJoinPool(options.board().threads());
        try {
            for (long first = firstSeed; first < firstSeed + count && differing.isEmpty(); first += batch) {
                LongStream seeds = LongStream.range(first, Math.min(first + batch, firstSeed + count));
                differing = threads.submit(() -> seeds.parallel()
                                .filter(seed -> {
                                    Trial trial = generated(seed);
                                    calls.add(trial.script().calls().size());
                                    buffers.add(buffersOf(trial));
                                    synchronized (done) {
                                        progress.accept(done.incrementAndGet());
                                    }
                                    trial.linux().findings().stream()
                                            .map(Finding::rule)
                                            .filter(rule -> rule.severity() == Severity.ERROR)
                                            .map(Rule::name)
                                            .forEach(broken::add);
                                    return trial.fails();
                                })
                                .min())
                        .join();
            }
        } finally {
            threads.shutdown();
        }
        progress.accept(Long.MAX_VALUE);
        LEFT_OUT.forEach(what -> err.println("c55: note: left out, for c55 fuzz to try: " + what));
        if (differing.isEmpty()) {
            out.println(
                    "no difference in " + count + " sessions, with " + calls + " calls and " + buffers + " buffers");
            if (!broken.isEmpty()) {
                err.println(
                        "c55: note: generated sessions make mistakes on purpose, and both drivers broke these rules: "
                                + String.join(", ", broken));
            }
            return true;
        }
        Trial whole = generated(differing.getAsLong());
        err.println("c55: the session of seed " + differing.getAsLong()
                + (whole.linux().kernelIsWell() ? " differs" : " upsets the kernel") + ", and is being shrunk");
        if (!whole.soc().equals(options.session().profile())) {
            err.println("c55: its SoC is "
                    + (whole.soc().has(ISP_GLOBAL_PARAMETER_STATUS.ds1Pipe)
                                    ? SocProfile.NO_FR_SCALER
                                    : SocProfile.NO_DS)
                            .name()
                    + "; give that as --soc to compare the file again");
        }
        show(shrunk(whole), whole.soc(), folder, out, err);
        return false;
    }

    Trial generated(long seed) {
        SocProfile soc = RandomSession.socOf(seed, options.session().profile());
        return trial(RandomSession.of(seed, options.board().source(), soc, quirks), soc);
    }

    /** The same trial, with a port of other quirks making the calls. */
    Trial replayed(Trial trial, Set<Quirk> other) {
        try (PortSession port = port(trial.script(), trial.soc(), other)) {
            port.replay(trial.script(), trial.times());
            return new Trial(trial.script(), trial.soc(), trial.times(), port.transcript, trial.linux());
        }
    }

    private Script shrunk(Trial whole) {
        Script script = whole.script();
        int firstWrong = whole.differences().stream()
                .mapToInt(Differences.Difference::call)
                .findFirst()
                .orElse(script.calls().size());
        int last = Math.min(script.lineOf(firstWrong + 1) - 2, script.steps().size());
        Predicate<Script> differs = fewer -> {
            try {
                return trial(fewer, whole.soc()).fails();
            } catch (InputException tooLong) {
                return false;
            }
        };
        Script start = new Script(script.input(), script.steps().subList(0, last));
        return ScriptShrinker.shrink(differs.test(start) ? start : script, SHRINKING_BOOTS, differs);
    }

    private Trial trial(Script script, SocProfile soc) {
        return trial(script, soc, calls -> LinuxSession.runQuietly(options.on(soc, false), calls, Optional.empty()));
    }

    private Trial trial(Script script, SocProfile soc, Function<GuestJob, Outcome> linux) {
        boolean taught = !coefficients.isEmpty();
        try (PortSession port = port(script, soc, quirks)) {
            port.play(script);
            Trial trial = new Trial(
                    script, soc, port.times, port.transcript, linux.apply(new GuestJob.Calls(script, port.times)));
            return !taught && learnCoefficients(trial.linux().transcript()) ? replayed(trial, quirks) : trial;
        }
    }

    private PortSession port(Script script, SocProfile soc, Set<Quirk> with) {
        PortSession port = new PortSession(options.board(), soc, with, script.input());
        coefficients.forEach(
                (element, value) -> port.machine.driver().override(element.field(), element.index(), value));
        return port;
    }

    private boolean learnCoefficients(Transcript linux) {
        TracedCoefficients loaded = new TracedCoefficients();
        linux.turns.stream()
                .flatMap(turn -> turn.accesses.stream())
                .filter(access -> access.device.equals(C55.MAP)
                        && (access.kind == SeenAccess.Kind.WRITE || access.kind == SeenAccess.Kind.BLOCK_WRITE))
                .forEach(access -> IntStream.range(0, access.words.length)
                        .forEach(i -> loaded.take(access.offset + 4 * i, access.words[i])));
        boolean found = !loaded.values().isEmpty();
        if (found) {
            coefficients = loaded.values();
        }
        return found;
    }

    /** This time Linux's trace, log and report are kept. */
    private boolean show(Script script, SocProfile soc, OutputFolder folder, PrintWriter out, PrintWriter err) {
        Path file = folder.path().resolve(SCRIPT);
        try {
            Files.writeString(folder.list(SCRIPT), script.text(PortVocabulary.WORDS));
        } catch (IOException failure) {
            throw InputException.writing(file, failure);
        }
        LinuxOptions onSoc = options.on(soc, options.session().report());
        Trial trial = trial(script, soc, calls -> LinuxSession.run(onSoc, calls, file.toString(), folder, err));
        List<Differences.Difference> differences = trial.differences();
        int told = -2;
        for (Differences.Difference difference : differences.subList(0, Math.min(SHOWN, differences.size()))) {
            if (difference.call() != told) {
                told = difference.call();
                out.println(
                        told < 0
                                ? "at the probe:"
                                : file + ":" + script.lineOf(told) + ": from "
                                        + script.calls().get(told).describe(PortVocabulary.WORDS));
            }
            out.println("  " + difference.text());
        }
        out.println((differences.isEmpty()
                        ? "no difference"
                        : differences.size() > SHOWN
                                ? "these are the first " + SHOWN + " differences"
                                : differences.size() == 1 ? "1 difference" : differences.size() + " differences")
                + " in " + script.calls().size() + " calls");
        return differences.isEmpty() && trial.linux().exitStatus() == 0;
    }

    private static long buffersOf(Trial trial) {
        List<Step.Call> calls = trial.script().calls();
        return IntStream.range(0, calls.size())
                .filter(i -> calls.get(i).ioctl() == Ioctl.DQBUF
                        && !requireNonNull(trial.port().turns.get(i + 1).answer).failed())
                .count();
    }
}
