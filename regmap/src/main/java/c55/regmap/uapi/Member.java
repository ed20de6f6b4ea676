package c55.regmap.uapi;

import c55.regmap.Values;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One member of a struct: a number, a nested struct, or an array of either.
 *
 * @param struct the nested struct, or null for a number
 * @param signBit the sign of a sign/magnitude number, or 0 for an unsigned one
 * @param allowed the documented values, if the documents list them
 * @param undefinedBits bits that the chip may set to anything
 */
public record Member(
        String name,
        int offset,
        int elementBytes,
        int length,
        @Nullable Struct struct,
        int fractionBits,
        int signBit,
        Values values,
        List<Integer> allowed,
        long max,
        int undefinedBits,
        Note note) {
    /**
     * What the reference page says of a member.
     *
     * @param field the register field that the driver copies it to, or the first of them; empty if there is none
     */
    public record Note(String meaning, String unit, String field) {
        public static final Note NONE = new Note("", "", "");
    }

    public Member(
            String name,
            int offset,
            int elementBytes,
            int length,
            @Nullable Struct struct,
            int fractionBits,
            int signBit,
            Values values,
            List<Integer> allowed,
            long max,
            int undefinedBits) {
        this(
                name,
                offset,
                elementBytes,
                length,
                struct,
                fractionBits,
                signBit,
                values,
                allowed,
                max,
                undefinedBits,
                Note.NONE);
    }

    public int sizeBytes() {
        return elementBytes * length;
    }

    public int offsetOf(int index) {
        return offset + Objects.checkIndex(index, length) * elementBytes;
    }

    public boolean documents(int value) {
        return allowed.isEmpty() ? Integer.toUnsignedLong(value) <= max : allowed.contains(value);
    }

    public String nameAt(int index) {
        return length == 1 ? name : name + "[" + index + "]";
    }
}
