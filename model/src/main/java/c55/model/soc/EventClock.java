package c55.model.soc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The one clock. It counts pixel-clock cycles, and runs each event when time passes it. */
public final class EventClock {
    /** Used again once it has run, since every frame has more than a dozen. */
    private static final class Event implements Comparable<Event> {
        long cycle;
        long order;
        Runnable action = () -> {};

        @Nullable
        Schedule owner;

        int epoch;

        @Override
        public int compareTo(Event other) {
            return cycle != other.cycle ? Long.compare(cycle, other.cycle) : Long.compare(order, other.order);
        }
    }

    /** What {@link #nextEvent} returns when nothing is scheduled. */
    public static final long NEVER = Long.MAX_VALUE;

    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private final Deque<Event> spare = new ArrayDeque<>();
    private long now;
    private long next = NEVER;
    private long scheduled;

    public long now() {
        return now;
    }

    public long nextEvent() {
        return next;
    }

    /** Events for one cycle run in the order in which they were scheduled. */
    public void at(long cycle, Runnable action) {
        at(cycle, null, action);
    }

    void at(long cycle, @Nullable Schedule owner, Runnable action) {
        Event event = spare.isEmpty() ? new Event() : spare.pop();
        event.cycle = Math.max(cycle, now);
        event.order = scheduled++;
        event.action = action;
        event.owner = owner;
        event.epoch = owner == null ? 0 : owner.epoch();
        events.add(event);
        next = Math.min(next, event.cycle);
    }

    public void advance(long cycles) {
        advanceTo(now + cycles);
    }

    public void advanceTo(long cycle) {
        while (next <= cycle && next != NEVER) {
            Event event = events.remove();
            next = events.isEmpty() ? NEVER : events.element().cycle;
            now = event.cycle;
            if (event.owner == null || event.owner.epoch() == event.epoch) {
                event.action.run();
            }
            spare.push(event);
        }
        now = Math.max(now, cycle);
    }
}
