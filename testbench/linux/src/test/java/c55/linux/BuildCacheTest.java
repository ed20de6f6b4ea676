package c55.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import c55.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCacheTest {
    @TempDir
    Path folder;

    private BuildCache cache(String name) {
        return new BuildCache(folder.resolve(name), new BuildCache.Listener() {
            @Override
            public void step(String what) {
                throw new AssertionError(what);
            }

            @Override
            public void built(long files) {}
        });
    }

    @Test
    void whatCannotBeBuiltIsRefusedBeforeAnyWork() throws IOException {
        assertThatThrownBy(() -> cache("a b")).hasMessageContaining("C55_CACHE");
        assertThatThrownBy(() -> cache("c").packagedKernel("../7.3", false)).hasMessageContaining("a series such as");
        assertThatThrownBy(() -> cache("c").kernelFrom(folder, false)).hasMessageContaining("is not a kernel tree");
        Files.createDirectories(folder.resolve("drivers/media/platform/arm/mali-c55"));
        Files.createDirectories(folder.resolve("include/config"));
        Files.createFile(folder.resolve("Kbuild"));
        assertThatThrownBy(() -> cache("c").kernelFrom(folder, false)).hasMessageContaining("make mrproper");
    }

    @Test
    void aMissingProgramIsNamedWithItsPackage() throws Exception {
        Files.writeString(folder.resolve("common.sh"), Resources.text("build/common.sh"));
        assertThat(Programs.run(folder, "bash", "-c", "(source ./common.sh; need bash:bash no-such-flex:flex) || true"))
                .contains("lacks no-such-flex", "apt-get install flex\n");
    }
}
