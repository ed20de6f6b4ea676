package c55.judges.driver;

import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.GRAVE;
import static c55.testbench.check.Trait.LEAVES_AN_OBJECT;
import static c55.testbench.check.Trait.SPOILS;

import c55.linux.DriverCode;
import c55.linux.KernelCode;
import c55.linux.Note;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The memory, mappings, interrupts and nodes that a driver takes must be given back. */
final class Balance implements Judge {
    private static final Rule MEMORY = Rule.error(
                    "memory-leak",
                    STATED,
                    "the memory is lost until the next boot",
                    "free it on every path that undoes this one")
            .with(GRAVE, LEAVES_AN_OBJECT);
    private static final Rule INTERRUPT = Rule.warning(
                    "interrupt-leak",
                    STATED,
                    "the next interrupt runs a handler whose data is gone",
                    "free the interrupt in remove, and where probe fails")
            .with(GRAVE);
    private static final Rule NODE = Rule.error(
                    "registration-leak",
                    STATED,
                    "the kernel keeps a pointer into memory that has been freed",
                    "unregister it in remove, and where probe fails")
            .with(GRAVE, SPOILS, LEAVES_AN_OBJECT);
    static final List<Rule> RULES = List.of(MEMORY, INTERRUPT, NODE);

    /** Code that allocates on a driver's behalf, and leaves it to the driver to ask for the memory to be freed. */
    private static final Pattern ON_BEHALF =
            Pattern.compile("(drivers/media/(?!i2c/)|include/|mm/|lib/string|c55/(ledger|failures)).*");

    private static final Pattern ALLOCATOR = Pattern.compile("(include/|mm/|c55/|kernel/dma/).*");

    private record Held(Note note, boolean inProbe) {}

    /** Something that was taken and given back. */
    record Freed(Note allocation, Note release) {}

    /** The drivers' large blocks, which the debug kernel keeps out of use. */
    private final NavigableMap<Long, Freed> poisoned = new TreeMap<>();

    private final Map<String, Freed> givenBack = new LinkedHashMap<>();
    private final Verdicts verdicts;
    private final KernelCode code;
    private final Map<Long, Held> held = new LinkedHashMap<>();
    /** What outlived its driver. Memory may still go when the last file is closed. */
    private final Map<Held, String> outlived = new LinkedHashMap<>();

    private int probing;

    Balance(Verdicts verdicts, KernelCode code) {
        this.verdicts = verdicts;
        this.code = code;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void hear(Note note) {
        switch (note.kind()) {
            case "take" -> held.put(note.number("key"), new Held(note, probing > 0));
            case "give" -> give(note);
            case "poisoned" ->
                Optional.ofNullable(held.get(note.number("key")))
                        .ifPresent(thing -> poisoned.put(note.number("key"), new Freed(thing.note(), note)));
            case "probe" -> probing++;
            case "probed" -> probing--;
            case "refused" -> {
                probing--;
                gone(note, "a probe that failed");
            }
            case "removed" -> gone(note, "the driver's remove");
            case "rest" -> rest();
            default -> {}
        }
    }

    Optional<Freed> freedAt(long address) {
        return Optional.ofNullable(poisoned.floorEntry(address))
                .filter(block ->
                        address - block.getKey() < block.getValue().release().number("bytes"))
                .map(Map.Entry::getValue);
    }

    private void give(Note note) {
        Held thing = held.remove(note.number("key"));
        outlived.remove(thing);
        if (thing != null && thing.inProbe()) {
            givenBack.put(Arrays.toString(thing.note().callers()), new Freed(thing.note(), note));
        }
    }

    /** Where the thing that was taken nearest to another is given back, which is likely the place for that one too. */
    private Optional<SourceLine> neighboursRelease(List<SourceLine> stack) {
        List<String> functions = driverFunctions(stack);
        ToLongFunction<Freed> shared =
                other -> driverFunctions(code.stack(other.allocation().callers())).stream()
                        .filter(functions::contains)
                        .count();
        return givenBack.values().stream()
                .filter(other -> shared.applyAsLong(other) > 0
                        && DriverCode.guilty(code.stack(other.release().callers()))
                                .isPresent())
                .max(Comparator.comparingLong(shared))
                .flatMap(other -> DriverCode.guilty(code.stack(other.release().callers())));
    }

    private static List<String> driverFunctions(List<SourceLine> stack) {
        return stack.stream()
                .filter(DriverCode::isDrivers)
                .map(SourceLine::function)
                .toList();
    }

    private void gone(Note note, String event) {
        for (Held each : List.copyOf(held.values())) {
            List<SourceLine> stack = code.stack(each.note().callers());
            Optional<SourceLine> taker = DriverCode.guilty(stack);
            if (taker.isEmpty() || !DriverCode.ownerOf(taker.get()).equals(PowerBalance.driverOf(note))) {
                continue;
            }
            if (isMemory(each)) {
                outlived.putIfAbsent(each, event);
            } else {
                held.remove(each.note().number("key"));
                boolean handler = each.note().word("what").equals("interrupt");
                report(
                        handler ? INTERRUPT : NODE,
                        each,
                        (handler
                                        ? "the interrupt's handler"
                                        : "a registered "
                                                + each.note().word("what").replace('_', ' '))
                                + " outlives " + event + removeFunction(note, taker.get()));
            }
        }
    }

    /** The last driver function that the removing task left. */
    private String removeFunction(Note note, SourceLine taker) {
        return DriverCode.guilty(code.stack(note.number("step0")))
                .filter(last -> DriverCode.ownerOf(last).equals(DriverCode.ownerOf(taker)))
                .map(last -> ", " + last.function())
                .orElse("");
    }

    /** Every program has ended, so every file is closed. */
    private void rest() {
        outlived.forEach((each, event) -> {
            if (isDma(each) || passesOnly(each, ON_BEHALF)) {
                report(MEMORY, each, what(each) + " outlives " + event);
            }
        });
        // A driver may keep one thing from its first use until its remove, but not one more for each use.
        held.values().stream()
                .filter(each ->
                        isMemory(each) && !each.inProbe() && !outlived.containsKey(each) && passesOnly(each, ALLOCATOR))
                .collect(Collectors.groupingBy(
                        each -> DriverCode.guilty(code.stack(each.note().callers())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((taker, things) -> {
                    if (taker.isPresent() && things.size() > 1) {
                        report(
                                MEMORY,
                                things.get(0),
                                what(things.get(0)) + " is taken " + things.size()
                                        + " times, and still held after the last close");
                    }
                });
        held.values().stream()
                .filter(each -> isDma(each)
                        && DriverCode.guilty(code.stack(each.note().callers())).isEmpty())
                .forEach(each -> report(MEMORY, each, "a buffer's DMA memory is still held after the last close"));
        outlived.clear();
        held.clear();
    }

    /** Whether all the code between the allocator and the driver is of some kind. */
    private boolean passesOnly(Held thing, Pattern files) {
        return code.stack(thing.note().callers()).stream()
                .takeWhile(line -> !DriverCode.isDrivers(line))
                .allMatch(line ->
                        files.matcher(line.file()).matches() || line.file().startsWith("c55/link"));
    }

    private void report(Rule rule, Held thing, String title) {
        List<SourceLine> stack = code.stack(thing.note().callers());
        Optional<SourceLine> taker = DriverCode.guilty(stack);
        String neighbours = thing.inProbe()
                ? neighboursRelease(stack)
                        .map(line -> "; what was taken beside it is given back in " + line.function())
                        .orElse("")
                : "";
        verdicts.add(rule, thing.note().word("what"), title + neighbours, taker, Verdicts.stack("taken", stack));
    }

    private static String what(Held thing) {
        return isDma(thing) ? "DMA memory" : "memory";
    }

    private static boolean isMemory(Held thing) {
        return isDma(thing) || thing.note().word("what").equals("memory");
    }

    private static boolean isDma(Held thing) {
        return thing.note().word("what").equals("dma");
    }
}
