package c55.regmap.export;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.io.Names;
import c55.regmap.C55;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegisterExportTest {
    @TempDir
    Path folder;

    private Path export(String format, String name) throws IOException {
        StringWriter text = new StringWriter();
        Names.require(format, List.of(RegisterExport.values()), "format").write(C55.MAP, new PrintWriter(text));
        return Files.writeString(folder.resolve(name), text.toString());
    }

    @Test
    @Tag("tools")
    void gccAndVerilatorTakeTheSourceForms() throws Exception {
        export("c", "regs.h");
        Files.writeString(
                folder.resolve("use.c"),
                "#include \"regs.h\"\n_Static_assert(MALI_C55_TOP_ACTIVE_HEIGHT_ADDR + MALI_C55_PONG_OFFSET == 0x30e48 && MALI_C55_TOP_ACTIVE_HEIGHT_MASK == 0xffff0000 && MALI_C55_TOP_ACTIVE_HEIGHT_INIT == 1080, \"\");\n");
        assertThat(Programs.run(folder, "gcc", "-Wall", "-Wextra", "-Werror", "-c", "use.c"))
                .isEmpty();
        export("systemverilog", "mali_c55_regs.sv");
        Files.writeString(
                folder.resolve("top.sv"),
                "module top;\n  initial $display(mali_c55_regs::MALI_C55_SIZE);\nendmodule\n");
        assertThat(Programs.run(folder, "verilator", "--lint-only", "-Wall", "mali_c55_regs.sv", "top.sv"))
                .doesNotContain("Warning");
    }

    @Test
    @Tag("tools")
    void theDataFormsParseAndHaveBothBanks() throws Exception {
        assertThat(Programs.run(
                                folder,
                                "xmllint",
                                "--xpath",
                                "string(//register[name='pong_top_active_width']/addressOffset)",
                                export("svd", "a.svd"))
                        .strip())
                .isEqualTo("0x30e48");
        assertThat(Programs.run(
                                folder,
                                "xmllint",
                                "--xpath",
                                "string(//*[*='pong_top_active_width']/*[local-name()='addressOffset'])",
                                export("ipxact", "a.xml"))
                        .strip())
                .isEqualTo("'h30e48");
        assertThat(new ObjectMapper()
                        .readTree(export("json", "a.json").toFile())
                        .get("fields"))
                .hasSameSizeAs(C55.MAP.fields());
        assertThat(export("html", "a.html")).content().contains("0x18e88, 0x30e48");
        assertThat(export("systemrdl", "a.rdl")).content().contains("} pong_top_active_width @ 0x30e48;");
    }

    @Test
    @Tag("shared")
    void theAssertionsHoldForTheReferenceLayoutAndForNoOther() throws Exception {
        Assumptions.assumeTrue(Files.exists(Checkout.SHARED));
        StringBuilder header = new StringBuilder();
        Files.readAllLines(Checkout.SHARED.resolve("reference/uapi-constants.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[0].startsWith("MALI_C55_PARAM_"))
                .forEach(row -> header.append("#define " + row[0] + " " + row[1] + "\n"));
        Files.readAllLines(Checkout.SHARED.resolve("reference/uapi-layout.tsv")).stream()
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
        assertThat(Programs.run(folder, "sh", "-c", "gcc -c right.c && ! gcc -c wrong.c"))
                .contains("num_pixels");
    }

    @Test
    void markupInADescriptionStaysText() throws Exception {
        XmlTree root = XmlTree.root(null, "device").text("description", "a < b & </device>");
        StringWriter text = new StringWriter();
        root.write(new PrintWriter(text));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(Files.writeString(folder.resolve("a.xml"), text.toString())
                                .toFile())
                        .getElementsByTagName("description")
                        .item(0)
                        .getTextContent())
                .isEqualTo("a < b & </device>");
    }
}
