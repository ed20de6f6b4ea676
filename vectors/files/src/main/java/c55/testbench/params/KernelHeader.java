package c55.testbench.params;

import static java.util.Objects.requireNonNull;

import c55.io.Numbers;
import c55.io.Text;
import c55.regmap.Values;
import c55.regmap.uapi.BlockHeader;
import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.DigitalGainParams;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.Struct;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the parameter blocks out of a kernel's own uAPI header, which may have some that are newer than c55. */
public final class KernelHeader {
    /** {@code name} is the type's constant without its prefix. */
    public record Block(String name, int code, Struct struct) {}

    public static final KernelHeader NONE = new KernelHeader("", "");
    private static final String HEADER = "include/uapi/linux/media/arm/mali-c55-config.h";
    private static final String DRIVER = "drivers/media/platform/arm/mali-c55/mali-c55-params.c";
    static final String PREFIX = "(?i)^MALI_C55_PARAM_(BLOCK_)?";
    private static final Pattern MEMBER = Pattern.compile("(?:__[us](8|16|32)|bool)\\s+(\\w+)((?:\\s*\\[[^]]+])*)");
    private static final int ALIGNMENT = 8;
    private static final int MAX_BLOCK_BYTES = 1 << 18;
    private static final int MAX_MACRO_DEPTH = 8;

    private final String text;
    private final String code;
    private final String driver;
    private final Map<String, Integer> types = new LinkedHashMap<>();

    private KernelHeader(String text, String driver) {
        this.text = text;
        this.driver = driver;
        code = text.replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", " ");
        Matcher list = Pattern.compile("enum\\s+mali_c55_param_block_type\\s*\\{([^}]*)}")
                .matcher(code);
        int next = 0;
        for (String entry : list.find() ? list.group(1).strip().split("\\s*,\\s*", 0) : new String[0]) {
            String[] sides = entry.split("\\s*=\\s*", 2);
            next = sides.length == 1 ? next : (int) number(sides[1], 0).orElse(next);
            types.put(sides[0], next++);
        }
    }

    /** The function gives a file of the tree by its path. */
    public static KernelHeader of(Function<String, Optional<String>> tree) {
        return new KernelHeader(
                tree.apply(HEADER).orElse(""), tree.apply(DRIVER).orElse(""));
    }

    public static KernelHeader ofTree(Path tree) {
        return of(name -> Optional.of(Text.read(tree.resolve(name), "a kernel's source")));
    }

    /** Whether it has the block, laid out as c55 knows it. */
    public boolean has(BlockType type) {
        return types.entrySet().stream()
                .filter(entry -> entry.getValue() == type.code())
                .anyMatch(entry -> block(entry.getKey())
                        .map(own -> shapeOf(own.struct()).equals(shapeOf(type.struct())))
                        .orElse(true));
    }

    private static List<List<Integer>> shapeOf(Struct struct) {
        return struct.scalars().stream()
                .filter(member -> !isPadding(member))
                .map(member -> List.of(member.offset(), member.elementBytes(), member.length()))
                .toList();
    }

    public static boolean isPadding(Member member) {
        return member.name().matches("(?i)_*(pad(ding)?|reserved)\\w*");
    }

    public Set<Integer> codes() {
        return Set.copyOf(types.values());
    }

    /** All that it has, if their members are integers or arrays of them. */
    public List<Block> blocks() {
        return types.keySet().stream().flatMap(name -> block(name).stream()).toList();
    }

    /** Those that c55 does not know, if their members are integers or arrays of them. */
    public List<Block> newBlocks() {
        return unknownTypes().flatMap(name -> block(name).stream()).toList();
    }

    /** The others that c55 does not know. */
    public List<String> unreadBlocks() {
        return unknownTypes().filter(name -> block(name).isEmpty()).toList();
    }

    private Stream<String> unknownTypes() {
        return types.keySet().stream().filter(name -> RawBlocks.known(requireNonNull(types.get(name)))
                .filter(this::has)
                .isEmpty());
    }

    private Optional<Block> block(String constant) {
        String name = constant.replaceFirst(PREFIX, "");
        String word = Pattern.quote(constant) + "\\b";
        // The driver's table of sizes is the surest. A struct's comment also names its types.
        return Stream.of(
                        first(word + "]\\s*=\\s*\\{[^}]*sizeof\\(struct\\s+(\\w+)", driver),
                        first("header\\.type[^;{]*?" + word + "[^{]*?\\*/\\s*struct\\s+(\\w+)\\s*\\{", text),
                        Optional.of("mali_c55_params_" + name.toLowerCase(Locale.ROOT)))
                .flatMap(Optional::stream)
                .flatMap(struct -> struct(struct).stream())
                .findFirst()
                .map(struct -> new Block(name, requireNonNull(types.get(constant)), struct));
    }

    private Optional<Struct> struct(String name) {
        Optional<String> body = first(
                "struct\\s+" + Pattern.quote(name) + "\\s*\\{\\s*struct\\s+v4l2_isp\\w+\\s+header;([^{}]*)}\\s*;",
                code);
        if (body.isEmpty()) {
            return Optional.empty();
        }
        List<Member> members =
                new ArrayList<>(List.of(DigitalGainParams.STRUCT.members().get(0)));
        int offset = BlockHeader.BYTES;
        for (String declaration : Stream.of(body.get().split(";", 0))
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .toList()) {
            Matcher member = MEMBER.matcher(declaration);
            if (!member.matches()) {
                return Optional.empty();
            }
            int bytes = member.group(1) == null ? 1 : Integer.parseInt(member.group(1)) / 8;
            long length = number("1" + member.group(3).replace("[", "*").replace("]", ""), 0)
                    .orElse(0);
            offset = aligned(offset, bytes);
            if (length < 1 || offset + length * bytes > MAX_BLOCK_BYTES) {
                return Optional.empty();
            }
            String meaning = meaningOf(name, member.group(2));
            long most = first("(?:\\b0 to |\\[0, ?|\\b0 ?(?:-|\\.\\.) ?)(\\d{1,9})\\b", meaning)
                    .map(Long::valueOf)
                    .orElse((1L << (8 * bytes)) - 1);
            members.add(new Member(
                    member.group(2),
                    offset,
                    bytes,
                    (int) length,
                    null,
                    0,
                    0,
                    Values.NONE,
                    List.of(),
                    most,
                    0,
                    new Member.Note(meaning, "", "")));
            offset += (int) length * bytes;
        }
        return Optional.of(new Struct(name, aligned(offset, ALIGNMENT), members));
    }

    /** What the struct's kernel-doc says of a member, and any comment beside it. */
    private String meaningOf(String struct, String member) {
        String name = Pattern.quote(struct);
        String doc = first("(?s)\\* struct " + name + " -(.*?)\\*/", text)
                .flatMap(all -> first("@" + member + ":([^@]*)", all))
                .orElse("");
        String beside = first("struct\\s+" + name + "\\s*\\{([^}]*)}", text)
                .flatMap(body -> first("\\b" + member + "\\b[^;]*;\\h*(/.*)", body))
                .orElse("");
        return (doc + " " + beside).replaceAll("[*/\\s]+", " ").strip();
    }

    /** A product of numbers and macros. */
    private OptionalLong number(String expression, int depth) {
        long product = 1;
        for (String factor : expression.replaceAll("[()\\s]", "").split("\\*", -1)) {
            OptionalLong value = Numbers.integer(factor.replaceFirst("(?i)(?<=\\d)[ul]+$", ""));
            if (value.isEmpty() && depth < MAX_MACRO_DEPTH) {
                value = first("#\\s*define\\s+" + Pattern.quote(factor) + "\\h+(.*)", code)
                        .map(body -> number(body, depth + 1))
                        .orElse(value);
            }
            if (value.isEmpty() || value.getAsLong() > MAX_BLOCK_BYTES || product > MAX_BLOCK_BYTES) {
                return OptionalLong.empty();
            }
            product *= value.getAsLong();
        }
        return OptionalLong.of(product);
    }

    private static int aligned(int offset, int to) {
        return (offset + to - 1) / to * to;
    }

    private static Optional<String> first(String pattern, String in) {
        return Pattern.compile(pattern)
                .matcher(in)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }
}
