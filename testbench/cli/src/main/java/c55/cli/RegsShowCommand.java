package c55.cli;

import c55.io.Json;
import c55.io.Names;
import c55.io.Numbers;
import c55.regmap.Bank;
import c55.regmap.Block;
import c55.regmap.Field;
import c55.regmap.RegisterMap;
import c55.regmap.export.FieldNames;
import c55.regmap.export.RegisterSheet;
import c55.vectors.files.InputException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        description =
                "Describes a register by its address, or by the name of a field, block or memory, and decodes a value.",
        footer = {"", "Example:", "  c55 regs show pong.metering_hist_aexp.skip_x 0x12"})
final class RegsShowCommand extends Subcommand {
    private static final Pattern BANKED = Pattern.compile("(?i)(ping|pong)[.:/_](.*)");

    @Parameters(
            index = "0",
            paramLabel = "NAME|ADDRESS",
            description = "An offset in hex, or a name or part of one, which may start with ping. or pong.")
    String wanted = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "VALUE", description = "The whole register's value.")
    @Nullable
    String value;

    @Mixin
    DeviceOption device = new DeviceOption();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() {
        RegisterMap map = device.map();
        int[] offsets = offsets(map);
        if (value != null && offsets.length > 1) {
            throw usage(wanted + " is " + offsets.length + " registers; to decode a value, name one field or address");
        }
        OptionalInt word = value == null
                ? OptionalInt.empty()
                : OptionalInt.of((int) Numbers.integer(value, "the value", 0, 0xffffffffL));
        if (json) {
            Json.object(out(), fields -> RegisterSheet.write(fields, map, offsets, word));
        } else {
            RegisterSheet.print(out(), map, offsets, word);
        }
        return Main.FINE;
    }

    private int[] offsets(RegisterMap map) {
        OptionalLong number = Numbers.integer(wanted);
        if (number.isPresent()) {
            long offset = number.getAsLong();
            if (offset != (int) offset || map.elementsAt((int) offset).isEmpty()) {
                throw new InputException("no register of " + map + " is at " + Numbers.hex(offset, 5)
                        + "; give an offset from its base, below " + Numbers.hex(map.sizeBytes(), 5)
                        + ", in hex with 0x");
            }
            return new int[] {(int) offset & ~3};
        }
        Matcher banked = BANKED.matcher(wanted);
        boolean prefixed = banked.matches()
                && map.fields().stream().noneMatch(field -> field.name().equalsIgnoreCase(wanted));
        String name = prefixed ? banked.group(2) : wanted;
        int shift = prefixed && banked.group(1).equalsIgnoreCase(Bank.PONG.name()) ? map.pongOffset() : 0;
        return addresses(map, name)
                .distinct()
                .map(offset -> map.bankOf(offset) == null ? offset : offset + shift)
                .toArray();
    }

    private static IntStream addresses(RegisterMap map, String name) {
        List<Field> fields = Names.find(name, map.blocks(), Block::name)
                .map(Block::fields)
                .orElseGet(() -> map.fields().stream()
                        .filter(field -> field.name().equalsIgnoreCase(name))
                        .toList());
        if (fields.isEmpty() && Names.find(name, map.fields(), Field::toString).isEmpty() && !name.isBlank()) {
            List<Field> partly = FieldNames.containing(map, name);
            // A block's name wins over the bits elsewhere that mention the block.
            List<Field> inBlocks = partly.stream()
                    .filter(field -> field.block().contains(name.toLowerCase(Locale.ROOT)))
                    .toList();
            fields = inBlocks.isEmpty() ? partly : inBlocks;
        }
        if (fields.isEmpty()) {
            RegisterMap.Element element = FieldNames.element(map, name);
            return IntStream.of(element.field().wordAddress(element.index()));
        }
        return fields.stream().mapToInt(Field::address);
    }
}
