package c55.cli;

import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.testbench.frames.RawFile;
import c55.testbench.frames.RawFormat;
import c55.testbench.frames.Scenes;
import c55.vectors.files.ExitCleanup;
import c55.vectors.files.InputException;
import c55.vectors.files.InputFile;
import c55.vectors.files.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the sensor sees. */
final class SourceOptions implements AutoCloseable {
    @Option(
            names = "--input",
            paramLabel = "FILE",
            description = "The sensor's frames, repeated as needed; - for standard input. Default: the built-in scene.")
    @Nullable
    Path input;

    @Option(names = "--input-format", paramLabel = "F", description = "A V4L2 name such as SRGGB10 or SBGGR12P.")
    @Nullable
    String format;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The frames' size. Default for the built-in scene and the test pattern: 1920x1080.")
    @Nullable
    String size;

    @Option(
            names = "--stride",
            paramLabel = "N",
            description = "Bytes from one line of the input to the next, if lines are padded.")
    int stride;

    private @Nullable RawFile file;
    private @Nullable ExitCleanup spool;

    FrameSource open() {
        Size frame = size == null ? Size.DEFAULT : Numbers.size(size);
        if (input == null) {
            if (!frame.isSupported()) {
                throw new InputException("--size: the ISP takes " + Size.MIN + " to " + Size.MAX + ", not " + frame);
            }
            FrameSource scene = Scenes.chart(frame);
            RawFormat raw = format == null ? null : RawFormat.named(format);
            return raw == null ? scene : scene.inMode(new Sensor.Mode(frame, raw.order(), raw.bits()));
        }
        Path path = InputFile.isStandardInput(input) ? spoolStandardInput() : input;
        if (!Files.exists(path)) {
            throw InputException.reading(path, new NoSuchFileException(path.toString()));
        }
        if (format == null || size == null) {
            throw new InputException(input
                    + ": has no header, so its layout must be given, as in --input-format SRGGB10 --size 1920x1080");
        }
        file = new RawFile(path, RawFormat.named(format), frame, stride);
        return file;
    }

    /** How many different frames the source has. */
    long frames() {
        return file == null ? 1 : file.frames();
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
        if (spool != null) {
            spool.close();
        }
    }

    /** Frames are read more than once and out of order, which a pipe does not allow. */
    private Path spoolStandardInput() {
        try {
            Path folder = Files.createTempDirectory("c55-");
            spool = new ExitCleanup(folder);
            Path copy = folder.resolve("standard-input");
            Files.copy(System.in, copy);
            return copy;
        } catch (IOException failure) {
            throw InputException.reading("standard input", failure);
        }
    }
}
