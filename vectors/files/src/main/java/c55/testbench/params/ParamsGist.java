package c55.testbench.params;

import static java.util.stream.Collectors.joining;

import c55.regmap.export.UapiReference;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.GammaParams;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.ParamsBlock;
import c55.regmap.uapi.Span;
import c55.regmap.uapi.StructView;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A params buffer in a few words.
 *
 * @param blocks the names of its blocks, if it has only a few
 * @param isInRange whether each value is one that the header allows
 */
public record ParamsGist(String blocks, String words, boolean isInRange) {
    private static final int MOST_NAMED = 2;

    /** A field is found by its name, which is too slow for each of a mesh's elements. */
    private static final Map<Member, Long> MOST = new ConcurrentHashMap<>();

    /** Only the first {@code bytesUsed} of the bytes are the payload. */
    public static ParamsGist of(byte[] bytes, int bytesUsed) {
        List<Span> blocks = RawBlocks.split(Arrays.copyOf(bytes, Math.max(0, Math.min(bytesUsed, bytes.length))))
                .orElse(null);
        if (blocks == null) {
            return new ParamsGist("", "a damaged buffer", true);
        }
        List<ParamsGist> each = blocks.stream().map(ParamsGist::of).toList();
        boolean isInRange = each.stream().allMatch(ParamsGist::isInRange);
        String words = each.isEmpty()
                ? "no block"
                : each.size() > MOST_NAMED
                        ? each.size() + " blocks"
                        : each.stream().map(ParamsGist::words).collect(joining(" and "));
        return new ParamsGist(
                each.size() > MOST_NAMED
                        ? ""
                        : each.stream().map(ParamsGist::blocks).collect(joining(" ")),
                words + (bytesUsed < bytes.length ? ", with other bytes after its end" : ""),
                isInRange);
    }

    private static ParamsGist of(Span bytes) {
        BlockHeader header = new BlockHeader(bytes);
        BlockType type = RawBlocks.known(header.type()).orElse(null);
        String name = type == null ? "block of type " + header.type() : type + " block";
        if (header.flags() == ParamsBlock.DISABLE) {
            return new ParamsGist(
                    name,
                    "a disabled " + name + (bytes.length() == BlockHeader.BYTES ? " that is only a header" : ""),
                    true);
        }
        if (type == null
                || bytes.length() != type.struct().sizeBytes()
                || (header.flags() & ParamsBlock.DISABLE) != 0) {
            return new ParamsGist(name, (type == null ? "a " : "a damaged ") + name, true);
        }
        StructView view = new StructView(type.struct(), bytes);
        for (Member member : type.struct().scalars()) {
            for (int i = 0; i < member.length(); i++) {
                int value = view.get(member, i);
                if (!member.documents(value)
                        || Integer.toUnsignedLong(value) > most(member)
                        || fixedValue(type, member, i).orElse(value) != value) {
                    return new ParamsGist(
                            name,
                            "a " + name + " whose " + member.nameAt(i) + " is out of range ("
                                    + Integer.toUnsignedString(value) + ")",
                            false);
                }
            }
        }
        return new ParamsGist(name, "a valid " + name, true);
    }

    /** The header gives each member the format of its register field, unless it allows less. */
    public static long most(Member member) {
        return MOST.computeIfAbsent(member, unused -> Math.min(member.max(), UapiReference.most(member)));
    }

    /** The header expects a gamma table to run from black to white. */
    public static OptionalInt fixedValue(BlockType type, Member member, int index) {
        boolean isEnd = type.struct().equals(GammaParams.STRUCT)
                && member.name().equals("lut")
                && (index == 0 || index == member.length() - 1);
        return isEnd ? OptionalInt.of(index == 0 ? 0 : (int) member.max()) : OptionalInt.empty();
    }
}
