package c55.regmap;

/** What a write does to a field. */
public enum Access {
    /** Stores the value. */
    RW,
    /** Nothing: the hardware sets the value. */
    RO,
    /** Triggers an action, and reads back 0. */
    SELF_CLEARING
}
