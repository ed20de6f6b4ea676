package c55.regmap.wire;

import c55.regmap.Bank;
import c55.regmap.Field;

/** 32-bit accesses to one device's registers, by offset from its base. */
public interface RegisterBus {
    int read(int offset);

    void write(int offset, int value);

    /** Reads consecutive words, as {@code memcpy_fromio} does. */
    default void copyFrom(int offset, int[] into, int first, int count) {
        for (int i = 0; i < count; i++) {
            into[first + i] = read(offset + 4 * i);
        }
    }

    /** Writes consecutive words, as {@code memcpy_toio} does. */
    default void copyTo(int offset, int[] from, int first, int count) {
        for (int i = 0; i < count; i++) {
            write(offset + 4 * i, from[first + i]);
        }
    }

    default int get(Field field) {
        return get(field, Bank.PING);
    }

    default int get(Field field, Bank bank) {
        return field.extract(read(field.address() + bank.offset()));
    }

    /** Changes one field of a register, and writes only if that changes the word. */
    default void update(Field field, int value) {
        int old = read(field.address());
        int word = field.insert(old, value);
        if (word != old) {
            write(field.address(), word);
        }
    }

    /** Writes a register with one field set and the rest zero, without reading it. */
    default void put(Field field, int value) {
        write(field.address(), field.insert(0, value));
    }
}
