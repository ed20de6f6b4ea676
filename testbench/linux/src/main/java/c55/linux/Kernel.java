package c55.linux;

import java.nio.file.Path;

/** A kernel's source, and the folder in which it was built. */
public record Kernel(Path tree, Path folder) {
    Path program() {
        return folder.resolve("out/linux");
    }

    Path deviceTreeCompiler() {
        return folder.resolve("out/scripts/dtc/dtc");
    }
}
