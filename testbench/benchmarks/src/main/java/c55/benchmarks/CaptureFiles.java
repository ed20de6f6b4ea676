package c55.benchmarks;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.testbench.frames.Scenes;
import c55.testbench.input.FrameFile;
import c55.testbench.input.Layout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The folder of frames that every contestant reads: SRGGB10, one at 1080p and larger ones tiled from it. */
record CaptureFiles(Path folder) {
    private static final String FORMAT = "SRGGB10";
    private static final int BITS = 10;

    /** Without a capture, the frames are of the built-in scene. */
    void prepare(@Nullable Path capture) throws IOException {
        write(
                capture == null
                        ? Scenes.chart(Workload.SIZE)
                        : FrameFile.open(capture, Layout.of(FORMAT, Workload.SIZE)),
                Workload.SIZE);
        write(open(Workload.SIZE), Size.MAX);
        write(open(Workload.SIZE), new Size(3840, 2160));
        Files.write(folder.resolve("params.bin"), Camera.params());
    }

    /** Fills the current folder, from a capture if one is named. */
    public static void main(String[] args) throws IOException {
        new CaptureFiles(Path.of("")).prepare(args.length > 0 ? Path.of(args[0]) : null);
    }

    Path file(Size size) {
        return folder.resolve(size + ".raw");
    }

    FrameSource open(Size size) {
        return FrameFile.open(file(size), Layout.of(FORMAT, size));
    }

    void write(FrameSource source, Size size) throws IOException {
        int[][] row = new int[3][Workload.SIZE.width()];
        ByteBuffer line = ByteBuffer.allocate(2 * size.width()).order(LITTLE_ENDIAN);
        try (OutputStream out = Files.newOutputStream(file(size))) {
            for (int y = 0; y < size.height(); y++) {
                source.readRow(0, y % Workload.SIZE.height(), row);
                for (int x = 0; x < size.width(); x++) {
                    line.putShort(2 * x, (short) (row[0][x % row[0].length] >> (FrameSource.SAMPLE_BITS - BITS)));
                }
                out.write(line.array());
            }
        }
    }
}
