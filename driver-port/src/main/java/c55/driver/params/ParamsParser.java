package c55.driver.params;

import c55.driver.v4l2.Behaviour;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.Quirk;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.ParamsBuilder;
import c55.regmap.uapi.ParamsHeader;
import c55.regmap.uapi.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Splits a C55P payload into blocks, refusing what Linux refuses. It stands for {@code
 * v4l2_isp_params_validate_buffer_size} and {@code v4l2_isp_params_validate_buffer}. */
public final class ParamsParser {
    private ParamsParser() {}

    /**
     * The blocks are views of the payload.
     *
     * @throws IoctlException EINVAL, with the byte offset and the cause
     */
    public static List<ParamsBlock> parse(Span payload) {
        return parse(payload, Quirk.DOCUMENTED);
    }

    /** As a driver with these quirks would. */
    public static List<ParamsBlock> parse(Span payload, Set<Quirk> quirks) {
        checkLength(payload.length(), quirks);
        ParamsHeader header = new ParamsHeader(payload);
        if (Integer.compareUnsigned(header.version(), ParamsBuilder.VERSION) > 0) {
            throw invalid(0, "the version is " + Integer.toUnsignedString(header.version()) + "; it must be 0 or 1");
        }
        int data = payload.length() - ParamsHeader.BYTES;
        if (header.dataSize() != data) {
            throw invalid(
                    ParamsHeader.DATA_SIZE.offset(),
                    "data_size is " + Integer.toUnsignedString(header.dataSize()) + ", but " + data
                            + " bytes follow the header; the payload must end with its last block");
        }
        List<ParamsBlock> blocks = new ArrayList<>();
        int offset = ParamsHeader.BYTES;
        while (offset < payload.length()) {
            ParamsBlock block = block(payload.slice(offset, payload.length() - offset), offset);
            if (!Behaviour.blocksWith(quirks).contains(block.type())) {
                throw invalid(
                        offset,
                        "this kernel has no " + block.type() + " block; leave it out, or use --driver "
                                + Behaviour.LINUX_7_3);
            }
            blocks.add(block);
            offset += block.bytes().length();
        }
        return blocks;
    }

    /** The first check, for a caller that has yet to read the payload. */
    public static void checkLength(long payloadBytes) {
        checkLength(payloadBytes, Quirk.DOCUMENTED);
    }

    public static void checkLength(long payloadBytes, Set<Quirk> quirks) {
        if (payloadBytes < ParamsHeader.BYTES || payloadBytes > largestPayload(quirks)) {
            throw Errno.EINVAL.because("the payload has " + payloadBytes + " bytes; it must have " + ParamsHeader.BYTES
                    + " to " + largestPayload(quirks));
        }
    }

    /** The header, and one block of each type that the driver takes. */
    public static int largestPayload(Set<Quirk> quirks) {
        return ParamsHeader.BYTES
                + Behaviour.blocksWith(quirks).stream()
                        .mapToInt(type -> type.struct().sizeBytes())
                        .sum();
    }

    private static ParamsBlock block(Span rest, int offset) {
        if (rest.length() < BlockHeader.BYTES) {
            throw invalid(
                    offset, rest.length() + " bytes are left over, too few for a block header; correct data_size");
        }
        BlockHeader header = new BlockHeader(rest);
        BlockType type = BlockType.ALL.stream()
                .filter(known -> known.code() == header.type())
                .findFirst()
                .orElseThrow(() -> invalid(
                        offset,
                        "block type " + header.type() + " is unknown; the types are 0 to "
                                + (BlockType.ALL.size() - 1)));
        long size = Integer.toUnsignedLong(header.size());
        if (size > rest.length()) {
            throw invalid(
                    offset,
                    type + " claims " + size + " bytes, but only " + rest.length()
                            + " are left; correct its size or data_size");
        }
        boolean disabled = (header.flags() & ParamsBlock.DISABLE) != 0;
        if (disabled && (header.flags() & ParamsBlock.ENABLE) != 0) {
            throw invalid(offset, type + " has both ENABLE and DISABLE set; clear one");
        }
        if (size != type.struct().sizeBytes() && !(disabled && size == BlockHeader.BYTES)) {
            throw invalid(
                    offset,
                    type + " has size " + size + "; it must be " + type.struct().sizeBytes() + ", or "
                            + BlockHeader.BYTES + " with DISABLE");
        }
        return new ParamsBlock(type, rest.slice(0, (int) size));
    }

    private static IoctlException invalid(int offset, String cause) {
        return Errno.EINVAL.because("at byte " + offset + ": " + cause);
    }
}
