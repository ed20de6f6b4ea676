package c55.model.soc;

/** One block's events, which a reset of that block cancels together. */
public final class Schedule {
    private final EventClock clock;
    private int epoch;

    public Schedule(EventClock clock) {
        this.clock = clock;
    }

    public long now() {
        return clock.now();
    }

    public void at(long cycle, Runnable action) {
        clock.at(cycle, this, action);
    }

    public void cancelAll() {
        epoch++;
    }

    int epoch() {
        return epoch;
    }
}
