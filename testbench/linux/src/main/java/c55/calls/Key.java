package c55.calls;

import java.util.List;
import java.util.function.ToLongFunction;

/**
 * One number that a call takes or gives.
 *
 * @param member where it is in the call's struct
 * @param choices the constants that its values stand for, if they are not the member's own
 * @param draw its value in a stray call
 * @param extra whether only the guest's player knows it. Such a key comes last, and is not written if it is 0
 */
public record Key(
        String name, Form form, String member, List<String> choices, ToLongFunction<Dice> draw, boolean extra) {
    /** How people write it. */
    public enum Form {
        DECIMAL,
        HEX,
        BUS_CODE,
        PIXEL_FORMAT,
        /** Strings that end in zeros, eight bytes to a value. Such a key comes last. */
        TEXT
    }

    static Key number(String name) {
        return of(name, Form.DECIMAL);
    }

    static Key flag(String name) {
        return number(name).below(2);
    }

    static Key hex(String name) {
        return of(name, Form.HEX);
    }

    static Key text(String name) {
        return of(name, Form.TEXT);
    }

    static Key busCode(String name) {
        return of(name, Form.BUS_CODE).drawn(Dice::busCode);
    }

    static Key pixelFormat(String name) {
        return of(name, Form.PIXEL_FORMAT).drawn(Dice::pixelFormat);
    }

    private static Key of(String name, Form form) {
        return new Key(name, form, name, List.of(), dice -> 0, false);
    }

    Key at(String place) {
        return new Key(name, form, place, choices, draw, extra);
    }

    Key choosing(String ifZero, String otherwise) {
        return new Key(name, form, member, List.of(ifZero, otherwise), draw, extra);
    }

    Key drawn(ToLongFunction<Dice> how) {
        return new Key(name, form, member, choices, how, extra);
    }

    /** Stray calls leave it at 0. */
    Key asExtra() {
        return new Key(name, form, member, choices, dice -> 0, true);
    }

    Key below(int limit) {
        return drawn(dice -> dice.below(limit));
    }

    @Override
    public String toString() {
        return name;
    }
}
