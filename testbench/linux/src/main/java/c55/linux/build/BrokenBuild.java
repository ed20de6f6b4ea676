package c55.linux.build;

import c55.vectors.files.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A kernel that does not build, and whose fault that is. */
public final class BrokenBuild extends Exception {
    public enum Cause {
        /** The kernel's own code. */
        KERNEL,
        /** Only c55's board code fails, so it does not fit this kernel. */
        BOARD,
        /** The guest cannot have an option that it needs. */
        CONFIGURATION
    }

    /** Tells whether a symbol that cannot be linked is the board's affair. */
    interface Symbols {
        boolean onlyBoardUses(String symbol);

        boolean boardDefines(String symbol);
    }

    /** Ends a command that needed the kernel. */
    public static final class Refusal extends InputException {
        private static final long serialVersionUID = 1;

        private Refusal(String message) {
            super(message);
        }
    }

    private static final long serialVersionUID = 1;
    private static final int MOST_ERRORS = 10;
    private static final Pattern FAILED_TARGET = Pattern.compile("make\\S*: \\*\\*\\* \\[.*?(\\S+)] .*");
    private static final Pattern ERROR = Pattern.compile(
            "(?!collect2)(.*([Ee]rror:|ERROR:|undefined reference|multiple definition)|.*\\*\\*\\* [^\\[]|\\S*Kconfig\\S*:\\d+: (?!warning)).*");
    private static final Pattern UNDEFINED = Pattern.compile("undefined reference to .(\\w+)");
    private static final Pattern DOUBLED = Pattern.compile("multiple definition of .(\\w+)");
    private static final Pattern MACHINE = Pattern.compile(
            "No space left on device|Disk quota exceeded|Killed signal terminated|out of memory|Cannot allocate memory");

    public final Cause cause;
    public final transient List<String> errors;

    BrokenBuild(Cause cause, List<String> errors) {
        super(String.join("\n", errors));
        this.cause = cause;
        this.errors = errors.stream().distinct().limit(MOST_ERRORS).toList();
    }

    /** From what make said, with each target's words together and with paths from the top of the tree. */
    static BrokenBuild of(List<String> log, Symbols symbols) {
        List<String> theirs = new ArrayList<>();
        List<String> ours = new ArrayList<>();
        List<String> block = new ArrayList<>();
        for (String line : log) {
            if (MACHINE.matcher(line).find()) {
                throw new InputException("the build ran out of room or memory; free some, and run c55 again:\n" + line);
            }
            Matcher failed = FAILED_TARGET.matcher(line);
            if (!failed.matches()) {
                block.add(line);
                continue;
            }
            boolean isBoards = failed.group(1).startsWith("c55/") || citesBoard(block);
            block.stream()
                    .filter(ERROR.asMatchPredicate())
                    .forEach(error -> (isBoards(error, isBoards, symbols) ? ours : theirs).add(error));
            block.clear();
        }
        block.stream().filter(ERROR.asMatchPredicate()).forEach(theirs::add);
        if (!theirs.isEmpty()) {
            return new BrokenBuild(Cause.KERNEL, theirs);
        }
        return ours.isEmpty()
                ? new BrokenBuild(Cause.KERNEL, log.subList(Math.max(0, log.size() - MOST_ERRORS), log.size()))
                : new BrokenBuild(Cause.BOARD, ours);
    }

    /** Some of our headers are compiled into the kernel's own files. A warning in our code is no cause of an error. */
    private static boolean citesBoard(List<String> block) {
        return block.stream()
                .dropWhile(ERROR.asMatchPredicate().negate())
                .anyMatch(line -> line.matches("c55/\\w+\\.h:\\d+.*"));
    }

    private static boolean isBoards(String error, boolean inBoard, Symbols symbols) {
        Matcher undefined = UNDEFINED.matcher(error);
        Matcher doubled = DOUBLED.matcher(error);
        if (undefined.find()) {
            return symbols.onlyBoardUses(undefined.group(1));
        }
        return doubled.find() ? symbols.boardDefines(doubled.group(1)) : inBoard;
    }

    /** For a command that cannot go on without the kernel. */
    public InputException refusal() {
        String what =
                switch (cause) {
                    case KERNEL -> "the build failed; mend what it reports, and run c55 again";
                    case BOARD ->
                        "c55's own board code does not fit this kernel; use a newer c55, or another kernel with --kernel";
                    case CONFIGURATION -> "the guest's kernel cannot be configured";
                };
        return new Refusal(what + ":\n" + String.join("\n", errors));
    }
}
