package c55.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import c55.regmap.C55;
import c55.regmap.Field;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RegsTest {
    @Test
    void partOfANameShowsItsBlocks() {
        assertThat(Cli.ok("regs show scaler").out())
                .contains("fr_scaler.hfilt_tinc", "ds1_scaler.owidth")
                .doesNotContain("id.api");
        assertThat(Cli.ok("regs show pong.TINC").out()).contains("pong; ping is at", "fr_scaler.vfilt_tinc");
        Cli.run("regs show ccm.enabel").isRefused("did you mean 'ccm.enable'");
    }

    @Test
    void theMapIsListedAndSearched() throws IOException {
        assertThat(Cli.ok("regs list").out())
                .contains("  ccm ", "mesh_shading_mem")
                .doesNotContain("ccm.enable");
        assertThat(Cli.ok("regs search Long black-level").out())
                .contains("frame_stitch.black_level_long")
                .doesNotContain("black_level_medium");
        assertThat(Cli.ok("regs list --json --device ceu cdayr")
                        .json()
                        .at("/0/offset")
                        .asInt())
                .isEqualTo(0x3c);
        Cli.run("regs list zebra").isRefused("mentions zebra");
    }

    @Test
    void everyFieldThatTheModelActsOnIsDescribed() {
        Set<String> used = new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("c55.model", "c55.spec", "c55.regmap.route")
                        .stream()
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .map(access -> access.getTargetOwner().getName()
                                + access.getName().replace("_", "").toLowerCase(Locale.ROOT))
                        .collect(toSet());
        List<Field> actedOn = C55.MAP.blocks().stream()
                .flatMap(block -> block.fields().stream()
                        .filter(field -> block.name().startsWith("sensor_offset")
                                || used.contains(block.getClass().getName()
                                        + field.name().replace("_", ""))))
                .toList();

        assertThat(actedOn)
                .hasSizeGreaterThan(400)
                .filteredOn(field -> field.doc().isEmpty())
                .isEmpty();
    }
}
