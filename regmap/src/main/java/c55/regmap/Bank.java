package c55.regmap;

/** The two copies of the configuration and metering space. */
public enum Bank {
    PING,
    PONG;

    /** The bank that a value of {@code ping_pong_config_select} names. */
    public static Bank selectedBy(int value) {
        return value == C55.ConfigSelect.PING ? PING : PONG;
    }

    public int selectValue() {
        return this == PING ? C55.ConfigSelect.PING : C55.ConfigSelect.PONG;
    }

    /** What to add to a field's address to reach this bank. */
    public int offset() {
        return this == PING ? 0 : C55.MAP.pongOffset();
    }

    public Bank other() {
        return this == PING ? PONG : PING;
    }

    @Override
    public String toString() {
        return this == PING ? "ping" : "pong";
    }
}
