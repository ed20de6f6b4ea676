package c55.driver.stream;

import c55.regmap.wire.Platform;
import java.util.function.BooleanSupplier;

/** Waiting for the hardware, in simulated time: {@code readl_poll_timeout}. */
final class Poll {
    private static final long INTERVAL_NANOS = 10_000_000;

    /** The largest frame lasts 680 ms at 100 MHz, and a stop must outlast it. */
    static final long FRAME_TIMEOUT_NANOS = 2_000_000_000L;

    static final long LINUX_TIMEOUT_NANOS = 250_000_000;

    private Poll() {}

    /** Returns false on a timeout. */
    static boolean until(Platform platform, long timeoutNanos, BooleanSupplier condition) {
        long deadline = platform.nanos() + timeoutNanos;
        while (!condition.getAsBoolean()) {
            if (platform.nanos() >= deadline) {
                return false;
            }
            platform.sleep(INTERVAL_NANOS);
        }
        return true;
    }
}
