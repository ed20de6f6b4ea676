package c55.regmap.export;

import static java.util.stream.Collectors.joining;

import c55.regmap.C55;
import c55.regmap.CcmFields;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Struct;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Every member of the parameter blocks and the statistics, as the page {@code docs/uapi.md}. */
public final class UapiReference {
    private static final String HEAD = """
            # Parameters and statistics

            `c55 regs export --format uapi-reference` makes this page from the description of the uAPI.

            In [a parameter file](formats.md) and in [Python](python.md), a whole number is the member's own integer. A member with
            fraction bits also takes a real number, and one with named values takes a name. Meanings follow [our arithmetic](arithmetic.md),
            which also says how counts and sums are packed. Zones come row by row.
            """;

    private UapiReference() {}

    static void write(PrintWriter out) {
        out.print(HEAD);
        for (Struct struct :
                BlockType.ALL.stream().map(BlockType::struct).distinct().toList()) {
            table(
                    out,
                    BlockType.ALL.stream()
                            .filter(block -> block.struct().equals(struct))
                            .map(block -> "`" + block.name().toLowerCase(Locale.ROOT) + "`")
                            .collect(joining(" and ")),
                    struct);
        }
        for (Member part : StatsBuffer.STRUCT.members()) {
            if (part.struct() != null) {
                table(out, "Statistics: `" + name(part) + "`\n\n" + part.note().meaning() + ".", part.struct());
            }
        }
    }

    /** The largest integer that reaches the chip whole. */
    public static long most(Member member) {
        int bits = member.note().field().isEmpty()
                ? ~member.undefinedBits()
                : FieldNames.element(
                                C55.MAP,
                                member.note().field() + (member.length() > CcmFields.MATRIX.size() ? "[0]" : ""))
                        .field()
                        .valueMask();
        return Integer.toUnsignedLong(bits) & ((1L << (Byte.SIZE * member.elementBytes())) - 1);
    }

    private static void table(PrintWriter out, String title, Struct struct) {
        out.print("\n## " + title + "\n\n| member | means | unit | values |\n|---|---|---|---|\n");
        for (Member member : struct.scalars()) {
            out.print("| `" + name(member) + "` | " + member.note().meaning() + " | " + unit(member) + " | "
                    + values(member) + " |\n");
        }
    }

    private static String name(Member member) {
        return member.length() == 1 ? member.name() : member.nameAt(member.length());
    }

    private static String unit(Member member) {
        return member.note().unit()
                + (member.fractionBits() == 0 ? "" : ", where 1.0 is " + (1 << member.fractionBits()));
    }

    private static String values(Member member) {
        if (!member.allowed().isEmpty()) {
            return member.allowed().stream()
                    .map(value -> member.values()
                            .nameOf(value)
                            .map(name -> "`" + name + "` (" + value + ")")
                            .orElse(value.toString()))
                    .collect(joining(", "));
        }
        long most = member.signBit() == 0 ? Math.min(member.max(), most(member)) : (1L << member.signBit()) - 1;
        String real = BigDecimal.valueOf(most)
                .divide(BigDecimal.valueOf(1L << member.fractionBits()), 3, RoundingMode.DOWN)
                .toPlainString();
        return member.signBit() != 0
                ? "-" + real + " to " + real + ". Bit " + member.signBit() + " is the sign, above the magnitude"
                : "0 to " + most + (member.fractionBits() == 0 ? "" : ", which is " + real);
    }
}
