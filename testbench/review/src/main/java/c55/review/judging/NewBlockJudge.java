package c55.review.judging;

import static java.util.Objects.requireNonNull;

import c55.calls.Answer;
import c55.linux.FrameSettings;
import c55.regmap.Field;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.Member;
import c55.search.play.Played;
import c55.search.suite.NewBlock;
import c55.search.suite.NewBlock.Part;
import c55.search.suite.NewBlock.Probe;
import c55.search.suite.NewBlock.Purpose;
import c55.testbench.check.Evidence;
import c55.testbench.check.Fidelity;
import c55.testbench.check.Finding;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import c55.testbench.check.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges a driver's new parameter block by its header and our register map alone. */
public final class NewBlockJudge {
    private static final Rule BIT = rule(
            "params-bit-lost",
            "a large value wraps round, and the program is not told",
            "widen the mask to the whole field, or refuse such a value");
    private static final Rule MEMBER = rule(
            "params-member-lost",
            "a program sets it in vain",
            "write it to its register, or take it out of the struct");
    private static final Rule DISABLE = rule(
            "params-not-disabled",
            "a program cannot switch the block off",
            "look at the DISABLE flag first, and then read nothing past the header");
    private static final Rule LEFT = rule(
            "params-left-on",
            "this stream's pictures depend on what the last one asked for",
            "switch the block off at each start");
    private static final Rule PADDING = rule(
            "params-padding",
            "the layout is left to the compiler, and can never be changed",
            "reorder the members, or name the gap as reserved");
    public static final List<Rule> RULES = List.of(BIT, MEMBER, DISABLE, LEFT, PADDING);

    /** A probe's QBUF, its DQBUF and the next buffer's two calls. */
    private static final int TURNS_TO_TAKE_EFFECT = 3;

    private static final Pattern EXCUSED = Pattern.compile("(?i)unused|not used|ignored|reserved");

    private final NewBlock block;
    private final Played played;
    private final Map<Probe, Integer> turns;
    private final List<Answer> answers;
    private final NavigableMap<Integer, Map<String, Integer>> settings = new TreeMap<>();
    private final List<Finding> found = new ArrayList<>();

    public NewBlockJudge(NewBlock block, Played played) {
        this.block = block;
        this.played = played;
        turns = block.turns();
        answers = played.answers();
        for (int turn = 0; turn < played.turns().size(); turn++) {
            for (FrameSettings frame : played.turns().get(turn).frames()) {
                settings.put(turn, frame.values());
            }
        }
    }

    private static Rule rule(String name, String effect, String cure) {
        return Rule.warning(name, Fidelity.INFERRED, effect, cure).with(Trait.PLACELESS);
    }

    public List<Finding> findings() {
        found.clear();
        padding();
        if (isTaken()) {
            block.parts().forEach(this::part);
            switching();
        }
        return List.copyOf(found);
    }

    /** Whether the driver takes some form of it, so that there is something to judge. */
    public boolean isTaken() {
        return after(new Probe(Purpose.ZEROS))
                .or(() -> after(new Probe(Purpose.ONES)))
                .isPresent();
    }

    /** Which registers each member reaches. */
    public List<String> remarks() {
        return block.parts().stream()
                .map(part -> {
                    Set<String> fields = reached(part);
                    return "new block " + block.block().name() + ", " + part + ": "
                            + (fields.isEmpty() ? "changes no register" : "reaches " + String.join(", ", fields));
                })
                .toList();
    }

    private void padding() {
        int end = BlockHeader.BYTES;
        for (Member member : block.block().struct().scalars()) {
            if (member.offset() > end) {
                report(
                        PADDING,
                        member.name(),
                        "struct " + block.block().struct().name() + " has a gap of " + (member.offset() - end)
                                + " of its bytes before " + member.name(),
                        Set.of());
            }
            end = member.offset() + member.sizeBytes();
        }
        int tail = block.block().struct().sizeBytes() - end;
        if (tail > 0) {
            report(
                    PADDING,
                    "end",
                    "struct " + block.block().struct().name() + " ends in a gap of " + tail + " of its bytes",
                    Set.of());
        }
    }

    private void part(Part part) {
        boolean wasTried = IntStream.range(0, NewBlock.bitsOf(part))
                .anyMatch(bit -> after(new Probe(Purpose.BIT, part, bit)).isPresent());
        Set<String> reached = reached(part);
        if (reached.isEmpty()
                && wasTried
                && !EXCUSED.matcher(part.member().note().meaning()).find()) {
            report(MEMBER, part.member().name(), part + " of " + name() + " changes no register", Set.of());
        }
        for (String name : reached) {
            Field field = FieldShift.FIELDS.get(name);
            IntPredicate arrives = bit ->
                    changedBy(new Probe(Purpose.BIT, part, bit), Purpose.ZEROS).contains(name);
            IntPredicate isCopied = bit -> after(new Probe(Purpose.BIT, part, bit))
                    .filter(values ->
                            Objects.equals(values.getOrDefault(name, field == null ? 0 : field.reset()), 1 << bit))
                    .isPresent();
            int bits = NewBlock.bitsOf(part);
            // A value that is converted on its way has no bit of its own there.
            boolean isBitForBit = field != null
                    && (field.length() > 1
                            ? arrives.test(0)
                            : IntStream.range(0, bits).filter(isCopied).count() >= 2);
            IntStream.range(
                            0,
                            isBitForBit ? Math.min(bits, requireNonNull(field).width()) : 0)
                    .filter(bit -> after(new Probe(Purpose.BIT, part, bit)).isPresent()
                            && !arrives.test(bit)
                            && !isCopied.test(bit))
                    .findFirst()
                    .ifPresent(bit -> report(
                            BIT,
                            part.member().name(),
                            "bit " + bit + " of " + part + " never reaches " + name + ", which has "
                                    + requireNonNull(field).width() + " bits",
                            Set.of(name)));
        }
    }

    private void switching() {
        Set<String> set = changedBy(new Probe(Purpose.ONES), Purpose.UNTOUCHED);
        Set<String> switches = changedBy(new Probe(Purpose.DISABLED), Purpose.ONES);
        if (after(new Probe(Purpose.HEADER)).isEmpty()
                && after(new Probe(Purpose.ONES)).isPresent()) {
            report(
                    DISABLE,
                    "header",
                    "a disabled " + name() + " that is only a header is refused, though V4L2 allows it",
                    set);
        } else if (!changedBy(new Probe(Purpose.HEADER), Purpose.DISABLED).isEmpty()) {
            report(DISABLE, "header", "a disabled " + name() + " that is only a header is read past its end", set);
        }
        if (after(new Probe(Purpose.DISABLED)).isPresent() && switches.isEmpty() && !set.isEmpty()) {
            report(
                    DISABLE,
                    "flag",
                    "a disabled " + name() + " leaves " + set.iterator().next() + " in force",
                    set);
        }
        Set<String> left = changedBy(new Probe(Purpose.NEXT_STREAM), Purpose.UNTOUCHED);
        left.retainAll(set);
        boolean isOff = !switches.isEmpty()
                && Collections.disjoint(switches, changedBy(new Probe(Purpose.NEXT_STREAM), Purpose.DISABLED));
        if (!left.isEmpty() && !isOff) {
            String field = left.stream()
                    .filter(switches::contains)
                    .findFirst()
                    .orElse(left.iterator().next());
            report(LEFT, "stream", field + " is still as " + name() + " of the last stream left it", left);
        }
    }

    /** A member may do its work only while others are set. */
    private Set<String> reached(Part part) {
        Set<String> fields = changedBy(new Probe(Purpose.ALL_BUT_ONE, part, 0), Purpose.ONES);
        IntStream.range(0, NewBlock.bitsOf(part))
                .forEach(bit -> fields.addAll(changedBy(new Probe(Purpose.BIT, part, bit), Purpose.ZEROS)));
        return fields;
    }

    /** None if either buffer was refused. */
    private Set<String> changedBy(Probe probe, Purpose reference) {
        Set<String> fields = new TreeSet<>();
        after(probe).ifPresent(one -> after(new Probe(reference))
                .ifPresent(other -> Stream.concat(one.keySet().stream(), other.keySet().stream())
                        .filter(name -> !Objects.equals(one.get(name), other.get(name)))
                        .forEach(fields::add)));
        return fields;
    }

    /** The settings with a buffer in force, if the driver took it. */
    private Optional<Map<String, Integer>> after(Probe probe) {
        int turn = requireNonNull(turns.get(probe));
        return turn + TURNS_TO_TAKE_EFFECT > answers.size()
                        || answers.get(turn - 1).failed()
                ? Optional.empty()
                : Optional.ofNullable(settings.floorEntry(turn + TURNS_TO_TAKE_EFFECT))
                        .map(Map.Entry::getValue);
    }

    private String name() {
        return "block " + block.block().name();
    }

    /** It blames the line that set one of the fields for the block. */
    private void report(Rule rule, String subject, String title, Set<String> fields) {
        int first = requireNonNull(turns.get(new Probe(Purpose.ZEROS)));
        SourceLine line = played.wires().stream()
                .filter(change -> change.turn() >= first && fields.contains(change.field()))
                .flatMap(change -> SourceLine.parse(change.origin()).stream())
                .findFirst()
                .orElse(null);
        found.add(new Finding(
                rule,
                block.block().name() + " " + subject,
                title,
                Evidence.NONE.blaming(line).inTurn(first + 1, List.of())));
    }
}
