package c55.cli;

import java.io.PrintWriter;

/** A line on a terminal that counts long work. In a log it is a line every few seconds. */
final class Progress {
    private static final long TERMINAL_NANOS = 200_000_000L;
    private static final long LOG_NANOS = 5_000_000_000L;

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
        boolean last = done >= total;
        if (last ? shown : System.nanoTime() - shownAt > (terminal ? TERMINAL_NANOS : LOG_NANOS)) {
            err.print((terminal ? "\r" : "") + done + " of " + total + " " + unit + (terminal && !last ? "" : "\n"));
            err.flush();
            shown = !last;
            shownAt = System.nanoTime();
        }
    }
}
