package c55.regmap.uapi;

/**
 * One block of a C55P buffer.
 *
 * @param bytes the header and what follows it; only the header, in the short form of a disabled block
 */
public record ParamsBlock(BlockType type, Span bytes) {
    public static final int DISABLE = 1;
    public static final int ENABLE = 2;

    public int flags() {
        return new BlockHeader(bytes).flags();
    }

    /** A block with neither flag acts as enabled. */
    public boolean isDisabled() {
        return (flags() & DISABLE) != 0;
    }

    public boolean isHeaderOnly() {
        return bytes.length() == BlockHeader.BYTES;
    }

    public StructView view() {
        return new StructView(type.struct(), bytes);
    }
}
