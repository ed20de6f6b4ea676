package c55.testbench.input;

import c55.model.soc.FrameSource;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The frames of one file.
 *
 * @param description what the file was taken to be
 * @param levels null unless the file gives them
 */
record Clip(
        Path file,
        FrameSource source,
        long frames,
        String description,
        @Nullable Levels levels) {}
