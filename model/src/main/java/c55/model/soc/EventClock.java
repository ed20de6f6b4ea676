package c55.model.soc;

import java.util.PriorityQueue;

/** The one clock. It counts pixel-clock cycles, and runs each event when time passes it. */
public final class EventClock {
    private record Event(long cycle, long order, Runnable action) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return cycle != other.cycle ? Long.compare(cycle, other.cycle) : Long.compare(order, other.order);
        }
    }

    /** What {@link #nextEvent} returns when nothing is scheduled. */
    public static final long NEVER = Long.MAX_VALUE;

    private final PriorityQueue<Event> events = new PriorityQueue<>();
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
        Event event = new Event(Math.max(cycle, now), scheduled++, action);
        events.add(event);
        next = Math.min(next, event.cycle());
    }

    public void advance(long cycles) {
        advanceTo(now + cycles);
    }

    public void advanceTo(long cycle) {
        while (next <= cycle && next != NEVER) {
            Event event = events.remove();
            next = events.isEmpty() ? NEVER : events.element().cycle();
            now = event.cycle();
            event.action().run();
        }
        now = Math.max(now, cycle);
    }
}
