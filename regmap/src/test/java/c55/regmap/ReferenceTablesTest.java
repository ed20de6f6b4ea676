package c55.regmap;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.uapi.BlockType;
import c55.regmap.uapi.Member;
import c55.regmap.uapi.Struct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the description against the reference tables that it was written from. */
@Tag("shared")
class ReferenceTablesTest {
    // The table has no values for these fields. Ours are from the comments in Arm's register header.
    private static final Set<String> NAMED_BEYOND_THE_TABLE =
            Set.of("pf_correction.debug_sel", "fr_sharpen.debug", "ds1_sharpen.debug");

    private static List<String[]> rows(String name) throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("c55.root"), "../shared/reference", name)).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .toList();
    }

    @Test
    void everyFieldEqualsItsRow() throws IOException {
        List<String> expected = rows("registers.tsv").stream()
                .map(r -> String.join(
                        " ",
                        r[1] + "." + r[2],
                        "" + Long.decode(r[3]),
                        r[4],
                        r[5],
                        r[6],
                        "" + Long.decode(r[7]),
                        r[8],
                        r[9],
                        r[10].equals("-")
                                ? ""
                                : Stream.of(r[10].split(","))
                                        .map(v -> v.split("=", 2)[0] + "=" + Long.decode(v.split("=", 2)[1]))
                                        .collect(joining(",")),
                        "" + r[11].contains("alias")))
                .toList();
        List<String> actual = C55.MAP.blocks().stream()
                .flatMap(block -> block.fields().stream())
                .map(f -> String.join(
                        " ",
                        "" + f,
                        "" + f.address(),
                        "" + f.lsb(),
                        "" + f.width(),
                        f.access() == Access.RO ? "ro" : "rw",
                        Integer.toUnsignedString(f.reset()),
                        "" + f.length(),
                        "" + f.strideBytes(),
                        f.values().names().stream()
                                .filter(n -> !NAMED_BEYOND_THE_TABLE.contains("" + f))
                                .map(n -> n + "=" + f.values().numberOf(n).orElseThrow())
                                .collect(joining(",")),
                        "" + f.alias()))
                .toList();
        // RegisterMapTest holds the count, so a field that the table lacks is one that was added on purpose.
        assertThat(actual).containsAll(expected);
    }

    @Test
    void everyMemoryAndWindowEqualsItsRow() throws IOException {
        List<Window> all = Stream.concat(
                        C55.MAP.windows().stream(), C55.MAP.memories().stream().map(Field::window))
                .toList();
        for (String[] row : rows("memory-map.tsv")) {
            Window window = all.stream()
                    .filter(w -> w.name().equals(row[0]) || w.name().equals(row[0] + "_zones"))
                    .findFirst()
                    .orElseThrow()
                    .in(row[1].equals("pong") ? Bank.PONG : Bank.PING);
            assertThat(List.of(window.address(), window.sizeBytes()))
                    .as(row[0])
                    .containsExactly(Integer.decode(row[2]), Integer.decode(row[3]));
        }
    }

    @Test
    void theLayoutThatTheUnitTestHoldsIsTheTable() throws IOException {
        List<String> expected = rows("uapi-layout.tsv").stream()
                .filter(r -> !r[3].equals("0"))
                .map(r -> r[0] + " " + r[1] + " " + r[2] + " " + r[3])
                .toList();
        List<String> actual = new ArrayList<>();
        for (Struct struct : UapiLayoutTest.STRUCTS) {
            actual.add(struct.name() + " (whole) 0 " + struct.sizeBytes());
            struct.members()
                    .forEach(m -> actual.add(struct.name() + " " + m.name() + " " + m.offset() + " " + m.sizeBytes()));
        }
        assertThat(actual).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void everyEnumValueEqualsItsConstant() throws IOException {
        Map<String, Integer> constants =
                rows("uapi-constants.tsv").stream().collect(Collectors.toMap(r -> r[0], r -> Integer.valueOf(r[1])));
        BlockType.ALL.forEach(type -> assertThat(constants).containsEntry(type.uapiName(), type.code()));
        UapiLayoutTest.STRUCTS.stream()
                .flatMap(struct -> struct.members().stream())
                .map(Member::values)
                .forEach(values -> values.names().forEach(name -> assertThat(constants)
                        .containsEntry(
                                values.prefix() + name, values.numberOf(name).orElseThrow())));
    }
}
