package c55.cli;

import c55.model.soc.Scene;
import c55.testbench.frames.InputPath;
import c55.testbench.input.SceneFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The light on what the sensor sees. */
final class SceneOption {
    @Option(
            names = "--scene",
            paramLabel = "FILE",
            description =
                    "A YAML script of light, colour temperature and distance over time, and of the sensor's noise.")
    @Nullable
    Path file;

    Scene read(InputPath input, Subcommand command) {
        if (file != null && input != InputPath.SENSOR) {
            throw command.usage("--scene lights what the sensor sees; leave out --scene or --source " + input);
        }
        return file == null ? Scene.STILL : SceneFile.read(file);
    }
}
