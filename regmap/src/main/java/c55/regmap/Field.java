package c55.regmap;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some bits of a 32-bit register, or an array of such. A memory is an array field with no block.
 *
 * @param address offset in the device; ping's, for a banked field
 * @param bitFlags whether {@code values} names single bits
 * @param max the largest documented value
 * @param alias whether the bits belong to other fields
 */
public record Field(
        String block,
        String name,
        int address,
        int lsb,
        int width,
        Access access,
        int reset,
        int length,
        int strideBytes,
        Values values,
        boolean bitFlags,
        long max,
        boolean alias,
        String doc) {

    static Field memory(String name, int address, int width, int length, Access access, String doc) {
        return new Field(
                "",
                name,
                address,
                0,
                width,
                access,
                0,
                length,
                width / 8,
                Values.NONE,
                false,
                (1L << width) - 1,
                false,
                doc);
    }

    /** Ones over the field's width, starting at bit 0. */
    public int valueMask() {
        return -1 >>> (32 - width);
    }

    /** The address of the word that holds an element. */
    public int wordAddress(int index) {
        return (address + Objects.checkIndex(index, length) * strideBytes) & ~3;
    }

    /** An element's first bit in its word. */
    public int shift(int index) {
        return lsb + 8 * ((address + index * strideBytes) & 3);
    }

    /** The bytes from the first element's word to the last one's. */
    public Window window() {
        return new Window(toString(), address, wordAddress(length - 1) + 4 - address);
    }

    public int extract(int word) {
        return extract(word, 0);
    }

    public int extract(int word, int index) {
        return (word >>> shift(index)) & valueMask();
    }

    /** Returns the word with this field replaced; a value that is too wide is masked. */
    public int insert(int word, int value) {
        return insert(word, 0, value);
    }

    public int insert(int word, int index, int value) {
        return (word & ~(valueMask() << shift(index))) | ((value & valueMask()) << shift(index));
    }

    /** Whether the sources give this value a meaning. */
    public boolean documents(int value) {
        return (bitFlags || values.isEmpty())
                ? Integer.toUnsignedLong(value) <= max
                : values.numbers().contains(value);
    }

    /** A value as a person wants it: by name if it has one, else in hex and decimal. */
    public String describe(int value) {
        if (bitFlags) {
            return values.flags(value);
        }
        String decimal = Integer.toUnsignedString(value);
        return values.nameOf(value)
                .map(n -> n + " (" + decimal + ")")
                .orElse(
                        value >= 0 && value < 10
                                ? decimal
                                : "0x" + Integer.toHexString(value) + (width == 32 ? "" : " (" + decimal + ")"));
    }

    /** The values that it takes, in words. */
    public String describeRange() {
        return values.isEmpty()
                ? "0 to " + max
                : values.numbers().stream()
                        .map(value -> describe(value) + (bitFlags ? " (0x" + Integer.toHexString(value) + ")" : ""))
                        .collect(joining(", "));
    }

    /** The name of one element: the field's own, if it is not an array. */
    public String nameAt(int index) {
        return length == 1 ? toString() : this + "[" + index + "]";
    }

    /** Fields are keys of many tables, and a record's own methods are slow to set up. */
    @Override
    public int hashCode() {
        return 31 * address + lsb;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Field field
                        && address == field.address
                        && lsb == field.lsb
                        && parts().equals(field.parts()));
    }

    private List<Object> parts() {
        return List.of(block, name, width, access, reset, length, strideBytes, values, bitFlags, max, alias, doc);
    }

    @Override
    public String toString() {
        return block.isEmpty() ? name : block + "." + name;
    }
}
