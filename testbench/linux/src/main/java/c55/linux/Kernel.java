package c55.linux;

import c55.driver.v4l2.Behaviour;
import c55.io.Text;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A kernel's source, and the folder in which it was built. */
public record Kernel(Path tree, Path folder) {
    /** The behaviour of our port that is nearest to this kernel's, by the version in its Makefile. */
    public Behaviour behaviour() {
        String makefile = Text.read(tree.resolve("Makefile"), "a kernel's Makefile");
        return Pattern.compile("(?m)^VERSION = 7\\nPATCHLEVEL = [0-2]$")
                        .matcher(makefile)
                        .find()
                ? Behaviour.LINUX_7_2
                : Behaviour.LINUX_7_3;
    }

    Path program() {
        return folder.resolve("out/linux");
    }

    Path deviceTreeCompiler() {
        return folder.resolve("out/scripts/dtc/dtc");
    }
}
