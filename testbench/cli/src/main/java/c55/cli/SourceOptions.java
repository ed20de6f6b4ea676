package c55.cli;

import static java.util.Objects.requireNonNullElse;

import c55.io.InputFile;
import c55.io.Names;
import c55.io.Numbers;
import c55.io.ScratchFolder;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.testbench.frames.Scenes;
import c55.testbench.input.FrameFile;
import c55.testbench.input.Layout;
import c55.testbench.input.RawFormat;
import c55.vectors.files.InputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the sensor sees. */
final class SourceOptions implements AutoCloseable {
    @Option(
            names = "--input",
            paramLabel = "FILE",
            description =
                    "The sensor's frames, repeated as needed: headerless Bayer, PGM, PNG, TIFF, DNG, a photograph, a folder, or - for standard input. Default: the built-in scene.")
    @Nullable
    Path input;

    @Option(
            names = "--input-format",
            paramLabel = "F",
            description = "A V4L2 name such as SRGGB10 or SBGGR12P. Default: from the file's header or name.")
    @Nullable
    String format;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The frames' size. Default: from the file's header or name, or with no file 1920x1080.")
    @Nullable
    String size;

    @Option(
            names = "--stride",
            paramLabel = "N",
            description = "Bytes from one line of the input to the next, if lines are padded.")
    @Nullable
    String stride;

    @Option(
            names = "--byte-order",
            paramLabel = "little|big",
            description = "Of a headerless file's words. Default: little.")
    @Nullable
    String byteOrder;

    @Option(
            names = "--align",
            paramLabel = "lsb|msb",
            description = "Which end of its word a sample is in. Default: lsb.")
    Layout.@Nullable Alignment alignment;

    private @Nullable ScratchFolder spool;

    String name() {
        return input == null
                ? "the built-in scene"
                : InputFile.isStandardInput(input) ? "standard input" : input.toString();
    }

    FrameSource open(Subcommand command) {
        Layout layout = new Layout(
                format == null ? null : RawFormat.named(format),
                size == null ? null : Numbers.size(size),
                stride == null ? 0 : (int) Numbers.integer(stride, "--stride", 0, Integer.MAX_VALUE),
                byteOrder == null
                        ? null
                        : Names.require(byteOrder, List.of("little", "big"), "byte order")
                                        .equals("big")
                                ? ByteOrder.BIG_ENDIAN
                                : ByteOrder.LITTLE_ENDIAN,
                alignment);
        if (input == null) {
            return scene(layout);
        }
        FrameFile file = FrameFile.open(InputFile.isStandardInput(input) ? spoolStandardInput() : input, layout);
        command.note(input + ": " + file.description());
        file.notes().forEach(command::note);
        file.doubt().ifPresent(command::warn);
        return file;
    }

    @Override
    public void close() {
        if (spool != null) {
            spool.close();
        }
    }

    private static FrameSource scene(Layout layout) {
        Size frame = requireNonNullElse(layout.size(), Size.DEFAULT);
        if (!frame.isSupported()) {
            throw new InputException("--size: the ISP takes " + Size.MIN + " to " + Size.MAX + ", not " + frame);
        }
        FrameSource scene = Scenes.chart(frame);
        RawFormat raw = layout.format();
        return raw == null
                ? scene
                : scene.inMode(raw.withBitsOr(scene.mode().bits()).mode(frame));
    }

    /** Frames are read more than once and out of order, which a pipe does not allow. */
    private Path spoolStandardInput() {
        try {
            spool = ScratchFolder.temporary();
            Path copy = spool.resolve("standard-input");
            Files.copy(System.in, copy);
            return copy;
        } catch (IOException failure) {
            throw InputException.reading("standard input", failure);
        }
    }
}
