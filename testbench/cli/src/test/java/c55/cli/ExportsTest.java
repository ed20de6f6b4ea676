package c55.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.C55;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class ExportsTest {
    @TempDir
    Path folder;

    private Path export(String format, String name) {
        Cli.ok("regs export --format", format, "-o", folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void gccAndVerilatorTakeTheSourceForms() throws Exception {
        export("c", "regs.h");
        Files.writeString(
                folder.resolve("use.c"),
                "#include \"regs.h\"\n_Static_assert(MALI_C55_TOP_ACTIVE_HEIGHT_ADDR + MALI_C55_PONG_OFFSET == 0x30e48 && MALI_C55_TOP_ACTIVE_HEIGHT_MASK == 0xffff0000 && MALI_C55_TOP_ACTIVE_HEIGHT_INIT == 1080, \"\");\n");
        assertThat(Cli.tool(folder, "gcc", "-Wall", "-Wextra", "-Werror", "-c", "use.c"))
                .isEmpty();
        export("systemverilog", "mali_c55_regs.sv");
        Files.writeString(
                folder.resolve("top.sv"),
                "module top;\n  initial $display(mali_c55_regs::MALI_C55_SIZE);\nendmodule\n");
        assertThat(Cli.tool(folder, "verilator", "--lint-only", "-Wall", "mali_c55_regs.sv", "top.sv"))
                .doesNotContain("Warning");
    }

    @Test
    void theDataFormsParseAndHaveBothBanks() throws Exception {
        assertThat(Cli.tool(
                                folder,
                                "xmllint",
                                "--xpath",
                                "string(//register[name='pong_top_active_width']/addressOffset)",
                                export("svd", "a.svd"))
                        .strip())
                .isEqualTo("0x30e48");
        assertThat(Cli.tool(
                                folder,
                                "xmllint",
                                "--xpath",
                                "string(//*[*='pong_top_active_width']/*[local-name()='addressOffset'])",
                                export("ipxact", "a.xml"))
                        .strip())
                .isEqualTo("'h30e48");
        assertThat(Cli.ok("regs export --format json").json().get("fields")).hasSameSizeAs(C55.MAP.fields());
        assertThat(export("html", "a.html")).content().contains("0x18e88, 0x30e48");
        assertThat(export("systemrdl", "a.rdl")).content().contains("} pong_top_active_width @ 0x30e48;");
    }

    @Test
    @Tag("shared")
    void theAssertionsHoldForTheReferenceLayoutAndForNoOther() throws Exception {
        Assumptions.assumeTrue(Files.exists(Cli.SHARED));
        StringBuilder header = new StringBuilder();
        Files.readAllLines(Cli.SHARED.resolve("reference/uapi-constants.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[0].startsWith("MALI_C55_PARAM_"))
                .forEach(row -> header.append("#define " + row[0] + " " + row[1] + "\n"));
        Files.readAllLines(Cli.SHARED.resolve("reference/uapi-layout.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .collect(groupingBy(row -> row[0]))
                .forEach((name, rows) -> header.append(rows.stream()
                        .map(row -> row[1].equals("(whole)")
                                ? "char whole[" + row[3] + "];"
                                : "struct { char before_%s[%s], %1$s[%s]; };".formatted(row[1], row[2], row[3]))
                        .collect(joining("\n", "struct " + name + " { union {\n", "}; };\n"))));
        export("uapi-asserts", "asserts.h");
        Files.writeString(folder.resolve("right.c"), header + "#include \"asserts.h\"\n");
        Files.writeString(
                folder.resolve("wrong.c"),
                header.toString().replace("before_num_pixels[4]", "before_num_pixels[2]") + "#include \"asserts.h\"\n");
        assertThat(Cli.tool(folder, "sh", "-c", "gcc -c right.c && ! gcc -c wrong.c"))
                .contains("num_pixels");
    }

    @Test
    void aCProgramAgreesOnStatisticsAndParams() throws Exception {
        Cli.ok("run --size 640x480 --frames 1 --undefined-bits 3 --set top.ihist_disable=0 --out", folder);
        Cli.tool(folder, "gcc", "-Wall", "-Werror", Cli.ROOT.resolve("testbench/cli/src/test/resources/uapi_user.c"));
        JsonNode stats =
                Cli.ok("stats --json", folder.resolve("stats-000000.bin")).json();
        assertThat(Cli.tool(folder, folder.resolve("a.out"), "stats-000000.bin", "c.bin")
                        .lines())
                .hasSize(2 * 1024 + 9 * 225)
                .allSatisfy(line -> {
                    String[] words = line.split(" ", -1);
                    assertThat(stats.at("/" + words[0].replace("]", "").replaceAll("[.\\[]", "/"))
                                    .asText())
                            .as(line)
                            .isEqualTo(words[1]);
                });
        Cli.ok(
                "params build",
                Files.writeString(
                        folder.resolve("c.yaml"),
                        Cli.ok("params show", folder.resolve("c.bin")).out()),
                "-o",
                folder.resolve("back.bin"));
        assertThat(folder.resolve("back.bin")).hasSameBinaryContentAs(folder.resolve("c.bin"));
        Cli.ok("run --size 640x480 --params", folder.resolve("c.bin"), "--out", folder);
        assertThat(Cli.ok("decode", folder.resolve("trace.txt")).out())
                .contains("digital_gain.gain = 0x180", "white_balance.gain_11 = 0x140");
    }
}
