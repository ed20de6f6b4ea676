package c55.cli;

import c55.io.Caller;
import java.io.PrintWriter;
import java.util.function.Supplier;

/** A line on a terminal that counts long work. In a log it is a line every few seconds. */
final class Progress implements AutoCloseable {
    /** The total of work that cannot be foreseen. */
    static final long UNKNOWN = -1;

    private static final long TERMINAL_NANOS = 200_000_000L;
    private static final long LOG_NANOS = 5_000_000_000L;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter err;
    private final String unit;
    private final boolean terminal = Boolean.getBoolean("c55.terminal");
    private long shownAt = System.nanoTime();
    private boolean shown;

    Progress(PrintWriter err, String unit) {
        this.err = err;
        this.unit = unit;
    }

    void show(long done, long total) {
        if (total != UNKNOWN && done >= total) {
            close();
        } else {
            show(() -> done + (total == UNKNOWN ? "" : " of " + total) + " " + unit);
        }
    }

    void show(String text) {
        show(() -> text);
    }

    private void show(Supplier<String> line) {
        Caller.requireWaiting();
        if (System.nanoTime() - shownAt > (terminal ? TERMINAL_NANOS : LOG_NANOS)) {
            String text = line.get();
            err.print(terminal ? CLEAR_LINE + text : text + "\n");
            err.flush();
            shown = terminal;
            shownAt = System.nanoTime();
        }
    }

    /** Takes the line away, so that what is printed next starts clean. */
    @Override
    public void close() {
        if (shown) {
            err.print(CLEAR_LINE);
            err.flush();
            shown = false;
        }
    }
}
