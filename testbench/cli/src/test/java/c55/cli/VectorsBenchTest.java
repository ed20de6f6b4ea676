package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.regmap.C55;
import c55.vectors.bench.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsBenchTest {
    private static final Path RTL = Checkout.ROOT.resolve("examples/sign-off");
    private static final String C55 = "C55=" + String.join(" ", Cli.process());

    @TempDir
    Path folder;

    @Test
    void theUsersModuleIsKeptAndAnEditedBenchIsNotReplaced() throws IOException {
        Cli.ok("vectors bench --block crop --out", folder);
        Files.writeString(folder.resolve("fr_crop.sv"), "mine");

        assertThat(Cli.ok("vectors bench --block crop --out", folder).out()).contains("fr_crop.sv is kept");
        assertThat(folder.resolve("fr_crop.sv")).hasContent("mine");
        Files.writeString(folder.resolve("bench.sv"), "mine too");
        Cli.run("vectors bench --block crop --out", folder).isRefused("bench.sv", "edited");
        Cli.run("vectors bench --block interrupts --out", folder).isRefused("sequence.hex");
    }

    /** The long frames take Icarus a minute, so here it has the small ones. RtlScoreTest runs them all under Verilator. */
    @ParameterizedTest
    @Tag("tools")
    @ValueSource(strings = {"white-balance", "defect-correction", "mesh-shading", "histogram"})
    void clockedRtlPassesUnderIcarus(String block) throws Exception {
        Cli.ok("vectors generate --sign-off --count 16 --block", block, "--out", folder.resolve("set"));

        assertThat(Programs.run(folder, "env", C55, RTL.resolve("run.sh"), block, "set"))
                .endsWith("16 of 16 vectors match\n")
                .doesNotContain("no result");
    }

    @Test
    @Tag("tools")
    void aNarrowCounterIsFoundAndNamedUnderVerilator() throws Exception {
        Cli.ok("vectors bench --block defect-correction --out", folder);
        Files.writeString(
                folder.resolve("defect_correction.sv"),
                Files.readString(RTL.resolve("defect_correction.sv"))
                        .replace("{y[0], x[12:0]}", "{y[0], 5'd0, x[7:0]}"));

        assertThat(Programs.run(folder, "env", C55, "SIM=verilator", "sh", "-c", "! ./run.sh"))
                .contains("coverage 100%", "In every frame that fails, width is at least");
    }

    @Test
    @Tag("tools")
    void theCocotbBenchPassesTheRtlAndFailsTheSkeleton() throws Exception {
        Path python = Checkout.ROOT.resolve("target/tools/bin/python");
        Cli.ok("vectors bench --cocotb --block histogram --out", folder);
        Cli.ok("vectors generate --sign-off --count 3 --block histogram --out", folder.resolve("set"));

        assertThat(Programs.run(
                        folder,
                        "env",
                        C55,
                        python,
                        "bench.py",
                        "set",
                        RTL.resolve("histogram.sv"),
                        RTL.resolve("histograms.sv")))
                .endsWith("3 of 3 vectors match\n");
        assertThat(Programs.run(folder, "env", C55, "sh", "-c", "! \"$0\" bench.py set", python))
                .contains("stats-0: ae_1024bin_hist");
    }

    @Test
    @Tag("tools")
    void everyBlocksSkeletonKeepsToTheProtocol() throws Exception {
        for (String block : Bench.blocks().stream()
                .filter(name -> !name.equals("dma-writer"))
                .toList()) {
            Path bench = folder.resolve(block);
            Cli.ok("vectors bench --block", block, "--out", bench);
            Path constraints = Files.writeString(
                    bench.resolve("c.yaml"), block.equals("scaler") ? "top.bypass_fr_scaler: 1" : "width: 16");
            Cli.ok(
                    "vectors generate --count 1 --block",
                    block,
                    "--constraints",
                    constraints,
                    "--out",
                    bench.resolve("set"));

            assertThat(Programs.run(bench, "env", "C55=true", "./run.sh", "set"))
                    .as(block)
                    .isEmpty();
            assertThat(Cli.run("vectors compare", bench.resolve("set"), bench.resolve("set-results"))
                            .out())
                    .as(block)
                    .doesNotContain("bytes, not", "no result", "unknown", "cannot be used");
        }
    }

    @Test
    @Tag("tools")
    void aWriterPassesInEachFormatAndItsSkeletonSendsAWholePlane() throws Exception {
        Cli.ok("vectors bench --block dma-writer --out", folder);
        Cli.ok("vectors generate --sign-off --count 20 --block dma-writer --out", folder.resolve("set"));
        Path writers = Checkout.ROOT.resolve("testbench/cli/src/test/resources/writers.sv");

        assertThat(Programs.run(folder, "env", C55, "./run.sh", "set", writers))
                .endsWith("20 of 20 vectors match\n")
                .doesNotContain("no result");
        assertThat(Programs.run(folder, "env", C55, "sh", "-c", "! ./run.sh set/v00000"))
                .contains("fr_y-0: pixel (");
    }

    @Test
    void explainTakesAVector() {
        Cli.ok("vectors generate --count 1 --block mesh-shading --out", folder);

        assertThat(Cli.ok("explain", folder.resolve("v00000"), "--pixel 5,3").out())
                .contains("mesh_shading in frame 0, for pixel (5, 3)", "mesh_shading_mem[", "output: ");
        Cli.run("explain", folder.resolve("v00000"), "--frame 1").isRefused("has no frame 1");
    }
}
