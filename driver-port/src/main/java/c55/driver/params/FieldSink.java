package c55.driver.params;

import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.uapi.Member;
import org.jspecify.annotations.Nullable;

/** Receives the field values that a params block asks for. */
@FunctionalInterface
public interface FieldSink {
    /**
     * One element of one field.
     *
     * @param value not yet masked to the field
     * @param member the member that the value is copied from, or null if the driver supplies it
     * @param memberIndex which element of that member
     */
    void set(Field field, int index, int value, @Nullable Member member, int memberIndex);

    /** A sink that masks each value into a copy of the registers. */
    static FieldSink into(RegisterImage registers) {
        return (field, index, value, member, memberIndex) -> registers.set(field, index, value);
    }
}
