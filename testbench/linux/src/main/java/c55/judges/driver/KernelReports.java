package c55.judges.driver;

import static c55.testbench.check.Fidelity.STATED;
import static c55.testbench.check.Trait.DAMAGES;
import static c55.testbench.check.Trait.GRAVE;
import static c55.testbench.check.Trait.REPORTED_BY_KERNEL;
import static c55.testbench.check.Trait.SEVERAL_IN_A_FUNCTION;
import static c55.testbench.check.Trait.SPOILS;

import c55.linux.DriverCode;
import c55.linux.KernelCode;
import c55.linux.KernelLog;
import c55.linux.Note;
import c55.testbench.check.ChipState;
import c55.testbench.check.Evidence.Remark;
import c55.testbench.check.Report;
import c55.testbench.check.Rule;
import c55.testbench.check.SourceLine;
import c55.testbench.check.Trait;
import c55.vectors.trace.TraceEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one finding of each report in the kernel's log. */
public final class KernelReports implements Judge {
    private static final Trait[] OF_ALL = {GRAVE, SPOILS, REPORTED_BY_KERNEL, SEVERAL_IN_A_FUNCTION};
    public static final Rule CRASH = Rule.error(
                    "kernel-crash",
                    STATED,
                    "the kernel stops",
                    "check the pointer or the value first; if no driver is on the stack, --debug-kernel may say more")
            .with(OF_ALL)
            .with(DAMAGES, Trait.STALLS);
    private static final Rule WARNING = Rule.error(
                    "kernel-warning",
                    STATED,
                    "the kernel has found that a driver broke one of its rules",
                    "read the check at the top of the stack; dmesg.txt has the whole report")
            .with(OF_ALL);
    private static final Rule MEMORY = Rule.error(
                    "kernel-memory",
                    STATED,
                    "other memory is read or damaged, which may crash the kernel later",
                    "stay inside the object, and keep it until its last user has gone")
            .with(OF_ALL)
            .with(DAMAGES);
    private static final Rule UNDEFINED = Rule.error(
                    "kernel-undefined",
                    STATED,
                    "C does not say what happens, so the result depends on the compiler and the processor",
                    "check the value's range first")
            .with(OF_ALL);
    private static final Rule LOCKING = Rule.error(
                    "kernel-locking",
                    STATED,
                    "the kernel can deadlock",
                    "initialise each lock, always take locks in one order, and do not sleep under a spinlock")
            .with(OF_ALL);
    private static final Rule LEAK = Rule.warning(
                    "kernel-leak",
                    STATED,
                    "the memory can never be freed",
                    "free it before the last pointer to it is lost")
            .with(OF_ALL);
    static final List<Rule> RULES = List.of(CRASH, WARNING, MEMORY, UNDEFINED, LOCKING, LEAK);

    private static final String CUT = "------------[ cut here ]------------";
    private static final Pattern OF_LOCKS = Pattern.compile(
            "(?i)(WARNING|BUG|INFO): (?!.*\\+0x).*(lock|non-static key|sleeping function|atomic|RCU).*");

    private final Verdicts verdicts;
    private final KernelCode code;
    private final Balance balance;
    private @Nullable KernelReport open;
    private long lastStep;
    private String previous = "";
    private String afterCut = "";
    private @Nullable Note trap;

    KernelReports(Verdicts verdicts, KernelCode code, Balance balance) {
        this.balance = balance;
        this.verdicts = verdicts;
        this.code = code;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public void hear(Note note) {
        if (note.kind().equals("log")) {
            note.text()
                    .lines()
                    .flatMap(line -> KernelLog.message(line).stream())
                    .forEach(message -> read(message, note));
        } else if (!note.kind().equals("take") && !note.kind().equals("give")) {
            close();
            trap = note.kind().equals("trap") ? note : null;
        }
    }

    @Override
    public void event(TraceEvent event, ChipState chip, Report report) {
        close();
    }

    /** A report has no last line that all kinds share, but nothing else happens while it is printed. */
    void close() {
        KernelReport report = open;
        open = null;
        if (report == null) {
            return;
        }
        report.address().flatMap(balance::freedAt).ifPresent(report::ofMemory);
        Rule rule = ruleOf(report.first());
        Optional<SourceLine> guilty = report.guilty();
        // kmemleak also finds what the rest of the kernel loses, and what it only cannot see.
        if (rule.equals(LEAK) && guilty.isEmpty()) {
            return;
        }
        List<Remark> details = new ArrayList<>(report.stacks());
        if (guilty.isEmpty()) {
            details.add(new Remark(DriverCode.guilty(code.stack(lastStep))
                    .map(line -> "no driver is on the stack; the last driver function that this task ran is " + line)
                    .orElse("no driver is on the stack")));
        }
        verdicts.add(rule, report.subject(), report.title(), guilty, details);
    }

    private void read(String message, Note note) {
        boolean endsBug = open != null && message.endsWith("not syncing: BUG!");
        if ((KernelLog.startsReport(message) && !endsBug) || message.startsWith("kmemleak: unreferenced object")) {
            close();
            open = new KernelReport(code, message, afterCut);
            lastStep = note.number("step0");
            afterCut = "";
            if (trap != null && message.startsWith("Kernel panic")) {
                open.calledFrom(stackOf(trap));
            } else if (message.matches(".*(pm_runtime_enable|Runtime PM).*")) {
                open.calledFrom(code.stack(note.callers()));
            }
        } else if (message.equals(CUT)) {
            close();
        } else if (open != null) {
            open.add(message.replaceFirst("^kmemleak: +", ""));
        }
        if (previous.equals(CUT) && open == null) {
            afterCut = message;
        }
        previous = message;
    }

    /** A call through a bad pointer, or into the C library, has left only its return address. */
    private List<SourceLine> stackOf(Note trapped) {
        List<SourceLine> top = code.at(trapped.number("ip"));
        return Stream.concat(
                        (top.isEmpty() ? code.stack(trapped.number("top")) : top).stream(),
                        code.stack(trapped.callers()).stream())
                .toList();
    }

    private static Rule ruleOf(String first) {
        if (first.startsWith("kmemleak")) {
            return LEAK;
        }
        if (first.startsWith("BUG: KASAN")) {
            return MEMORY;
        }
        if (first.startsWith("UBSAN")) {
            return UNDEFINED;
        }
        if (first.matches("(Kernel panic|Oops|kernel BUG|BUG: failure).*")) {
            return CRASH;
        }
        return OF_LOCKS.matcher(first).matches() ? LOCKING : WARNING;
    }
}
