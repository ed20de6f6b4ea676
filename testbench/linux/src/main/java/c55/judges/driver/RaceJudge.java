package c55.judges.driver;

import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.GRAVE;
import static c55.testbench.check.Trait.SEVERAL_IN_A_FUNCTION;
import static java.util.Comparator.comparing;

import c55.linux.DriverCode;
import c55.linux.KernelCode;
import c55.linux.Note;
import c55.testbench.check.Evidence.Remark;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts into words the data races that the board has witnessed during a hold. */
public final class RaceJudge implements Judge {
    public static final Rule RACE = Rule.warning(
                    "data-race",
                    STATED,
                    "on two processors both accesses can come at once, and an update is lost or half seen",
                    "take one lock round both, or wait for the other context to end first")
            .with(GRAVE, SEVERAL_IN_A_FUNCTION);
    static final List<Rule> RULES = List.of(RACE);

    private static final Pattern MEMBER = Pattern.compile("(?:->|\\.)(\\w+)\\b(?!->|\\.)");
    private static final Pattern MARKED =
            Pattern.compile("\\b(READ_ONCE|WRITE_ONCE|data_race|smp_load_acquire|smp_store_release)\\b");
    private static final Pattern RELEASES = Pattern.compile("(_release|_bit_unlock|rcu_assign_pointer)\\(");
    private static final Pattern ACQUIRES = Pattern.compile("(_acquire|_bit_lock|rcu_dereference\\w*)\\(");

    /** One of the two accesses. */
    private record Side(Note note, List<SourceLine> stack, SourceLine line, String text) {
        /** The kernel's inline helpers, other than those of lists, look after their own data. */
        boolean isMarked() {
            return MARKED.matcher(text).find()
                    || stack.stream()
                            .takeWhile(each -> !DriverCode.isDrivers(each))
                            .anyMatch(each ->
                                    each.file().matches(".*(atomic|bitops|refcount|pm_runtime|preempt|lockdep).*"));
        }

        boolean writes() {
            return note.isSet("writes");
        }

        List<String> members() {
            return MEMBER.matcher(text).results().map(member -> member.group(1)).toList();
        }

        Stream<Remark> account() {
            String who = note.isSet("in_irq")
                    ? "the interrupt"
                    : note.isSet("in_kernel") ? "a thread of the kernel's" : "a program";
            String locks = note.word("locks").isEmpty() ? "no lock" : note.word("locks");
            return Verdicts.stack(
                    who + (writes() ? " writes" : " reads") + " it, holding " + locks,
                    stack.stream().filter(DriverCode::isDrivers).toList())
                    .stream();
        }
    }

    private final Verdicts verdicts;
    private final KernelCode code;
    private Optional<Side> other = Optional.empty();

    /** What others did up to this was handed to the held task by a release and an acquire. */
    private long handedOver;

    RaceJudge(Verdicts verdicts, KernelCode code) {
        this.verdicts = verdicts;
        this.code = code;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void hear(Note note) {
        if (note.kind().equals("held")) {
            handedOver = 0;
        } else if (note.kind().equals("touched")) {
            other = side(note);
        } else if (note.kind().equals("race")) {
            side(note).ifPresent(held -> other.ifPresent(earlier -> report(held, earlier)));
        }
    }

    private Optional<Side> side(Note note) {
        List<SourceLine> stack = code.stack(note.callers());
        return stack.stream()
                .filter(DriverCode::isDrivers)
                .findFirst()
                .map(line -> new Side(note, stack, line, statement(line)));
    }

    private String statement(SourceLine line) {
        List<String> lines = code.linesOf(line.file());
        StringBuilder text = new StringBuilder();
        for (int i = line.line() - 1;
                i >= 0 && i < lines.size() && (text.isEmpty() || text.toString().matches(".*[,(=|&]"));
                i++) {
            text.append(lines.get(i));
        }
        return text.toString();
    }

    /** {@code one} is the held task's, and came after {@code two}. */
    private void report(Side one, Side two) {
        long order = two.note().number("order");
        if (ACQUIRES.matcher(one.text()).find() && RELEASES.matcher(two.text()).find()) {
            handedOver = Math.max(handedOver, order);
        }
        if (handedOver > 0 && order <= handedOver) {
            return;
        }

        // A marked read is meant to race. So is a marked write, with another.
        if (Stream.of(one, two).anyMatch(side -> side.isMarked() && !side.writes())
                || (one.isMarked() && two.isMarked())) {
            return;
        }
        // The same side is blamed whichever was held: the one with fewer spinlocks, or else the writer.
        List<Side> sides = Stream.of(one, two)
                .sorted(comparing(RaceJudge::hasOwnLock)
                        .thenComparing(side -> !side.writes())
                        .thenComparing(side -> side.line().toString()))
                .toList();
        List<String> members = sides.get(0).members();
        String what = members.stream()
                .filter(sides.get(1).members()::contains)
                .findFirst()
                .or(() -> members.stream().findFirst())
                .orElse("one word");
        Optional<SourceLine> guilty = Optional.of(sides.get(0).line());
        verdicts.add(
                RACE,
                what,
                "two contexts touch " + what + " with no common lock",
                guilty,
                sides.stream().flatMap(Side::account).toList());
    }

    /** A node's mutex is held round every ioctl, so it says nothing of what the driver meant to protect. */
    private static boolean hasOwnLock(Side side) {
        return side.note().word("locks").split(", ", -1).length
                        > (side.note().isSet("in_irq") || side.note().isSet("in_kernel") ? 0 : 1)
                && !side.note().word("locks").isEmpty();
    }
}
