package c55.regmap.uapi;

/** A struct read and written in place. Generated subclasses add an accessor for each member. */
public class StructView {
    private final Struct struct;
    private final Span bytes;

    /** Views the struct that starts at the first of these bytes. */
    public StructView(Struct struct, Span bytes) {
        this.struct = struct;
        this.bytes = bytes.length() == struct.sizeBytes() ? bytes : bytes.slice(0, struct.sizeBytes());
    }

    public final Struct struct() {
        return struct;
    }

    public final Span bytes() {
        return bytes;
    }

    public final int get(Member member, int index) {
        return bytes.get(member.offsetOf(index), member.elementBytes());
    }

    public final void set(Member member, int index, int value) {
        bytes.put(member.offsetOf(index), member.elementBytes(), value);
    }

    /** The bytes of a nested struct. */
    public final Span element(Member member, int index) {
        return bytes.slice(member.offsetOf(index), member.elementBytes());
    }
}
