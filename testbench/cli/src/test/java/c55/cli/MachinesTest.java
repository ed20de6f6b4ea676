package c55.cli;

import static org.assertj.core.api.Assertions.assertThat;

import c55.fixtures.Checkout;
import c55.fixtures.Programs;
import c55.linux.build.BuildCache;
import c55.linux.build.BuildOrder;
import c55.linux.build.Flavour;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** c55 linux in containers, on other distributions, and on trees as their owners keep them. */
@Tag("linux")
class MachinesTest {
    private static final String QUICK = "--timing-only --no-report";

    @TempDir
    Path folder;

    /** The heap is then anywhere in a gigabyte, and half of that is past the DMA pool's start. */
    @Test
    void whereAddressesCannotBeFixedEveryCaptureGivesTheSameTrace() throws Exception {
        Programs.run(
                folder,
                "gcc",
                "-o",
                "refuse",
                Checkout.ROOT.resolve("testbench/cli/src/test/resources/no_personality.c"));
        Booted.run(folder, QUICK, "capture.sh").ends(0);
        Path usual = Files.copy(folder.resolve("out/trace.txt"), folder.resolve("usual.txt"));
        for (int i = 0; i < 20; i++) {
            Booted.under(List.of(folder.resolve("refuse").toString()), folder, QUICK, "capture.sh")
                    .ends(0);
            assertThat(folder.resolve("out/trace.txt")).hasSameTextualContentAs(usual);
        }
    }

    @Test
    void theTemporaryFolderMayBeDeepAndHaveSpaces() throws Exception {
        Path deep = Files.createDirectory(folder.resolve("a long name ".repeat(9)));
        Booted.under(List.of("env", "JDK_JAVA_OPTIONS='-Djava.io.tmpdir=" + deep + "'"), folder, QUICK, "media-ctl -p")
                .ends(0);
        assertThat(deep).isEmptyDirectory();
    }

    @Test
    void aTreeThatWasBuiltInPlaceCostsOnlyItsDifferencesAndNeedsNoApt() throws Exception {
        Path cache = BuildCache.usualFolder();
        Path packaged = new BuildCache(cache, step -> {})
                .build(BuildOrder.packaged(System.getProperty("c55.kernel"), Flavour.PLAIN))
                .kernel()
                .tree();
        // It keeps its place, so that the cache has one entry for it, and is on the same disk as what it links to.
        Path tree = cache.resolve("in-place");
        Programs.run(folder, "rm", "-rf", tree);
        Programs.run(folder, "cp", "-al", packaged, tree);
        Path driver = tree.resolve("drivers/media/platform/arm/mali-c55");
        Programs.run(tree, "make", "-sj2", "ARCH=x86_64", "tinyconfig", "scripts", "archheaders", "asm-generic");
        Programs.run(driver, "sed", "-i", "$a CFLAGS_mali-c55-core.o := -DOWN_FLAG=42", "Makefile");
        Programs.run(
                driver, "sed", "-i", "s/\"Detected Mali-C55/\"Flag \" __stringify(OWN_FLAG) &/", "mali-c55-core.c");
        String listing = "find . -printf '%p %s %T@\\n' | sort | sha256sum";
        List<String> withoutApt = List.of(
                "env",
                "LLVM=1",
                "CC=false",
                "PATH=" + Programs.pathWith(folder.resolve("bin"), name -> !name.matches("apt.*|dpkg.*")));
        String options = QUICK + " --kernel-tree " + tree;

        Programs.run(driver, "sed", "-i", "/^config VIDEO_MALI_C55/a depends on BROKEN", "Kconfig");
        assertThat(Booted.under(withoutApt, folder, options, "true").ends(125).err())
                .contains("VIDEO_MALI_C55 cannot be switched on");
        Programs.run(driver, "sed", "-i", "/BROKEN/d", "Kconfig");

        String before = Programs.run(tree, "bash", "-c", listing);
        Booted booted = Booted.under(withoutApt, folder, options, "capture.sh").ends(0);
        assertThat(booted.err()).doesNotContain("takes some minutes");
        assertThat(folder.resolve("out/dmesg.txt")).content().contains("Flag 42");
        assertThat(booted.findings()).anyMatch(finding -> finding.contains("mali-c55-stats.c:"));
        assertThat(Programs.run(tree, "bash", "-c", listing)).isEqualTo(before);
        Programs.run(folder, "rm", "-r", tree);
    }
}
