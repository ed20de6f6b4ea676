package c55.review.judging;

import java.util.Optional;

/** Where a difference from the parent takes a driver. A later one outweighs an earlier. */
public enum Direction {
    /** To what the kernel's documents promise. */
    TOWARDS,
    /** The documents are silent, or leave the driver free. */
    SIDEWAYS,
    AWAY;

    /** {@code promised} is what the port gives, if it has an opinion. */
    static <T> Direction of(T before, T after, Optional<T> promised) {
        return promised.equals(Optional.of(after)) ? TOWARDS : promised.equals(Optional.of(before)) ? AWAY : SIDEWAYS;
    }

    /** For something that the port has only chosen. */
    Direction freeIf(boolean isFree) {
        return isFree && this == AWAY ? SIDEWAYS : this;
    }
}
