package c55.vectors.set;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNullElse;

import c55.io.InputFile;
import c55.model.soc.FrameSource;
import c55.regmap.Size;
import c55.regmap.wire.Sensor;
import c55.vectors.files.InputException;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A vector's input as files: a little-endian 32-bit word for each sample, with a pixel's R, G and B, or its two exposures, together. */
final class InputFiles implements Inputs {
    private final Path folder;
    private int streams;

    InputFiles(Path folder) {
        this.folder = folder;
    }

    static String frameName(int stream, long frame) {
        return "input-" + (stream == 0 ? "" : "stream" + stream + "-") + frame;
    }

    static String fetchedName(int index) {
        return "memory-" + index;
    }

    /** A mosaic's file of twice the size holds two exposures. */
    private int planes(Sensor.Mode mode, int stream) {
        long twice = 8L * mode.size().width() * mode.size().height();
        File[] frames = requireNonNullElse(
                folder.toFile()
                        .listFiles((unused, name) ->
                                name.matches(frameName(stream, 0).replaceFirst("0$", "") + "\\d+\\.bin")),
                new File[0]);
        return mode.order() == null ? 3 : Stream.of(frames).anyMatch(frame -> frame.length() == twice) ? 2 : 1;
    }

    static byte[] pack(FrameSource source, long frame) {
        Size size = source.mode().size();
        int planes = source.channels();
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * planes * size.width() * size.height()).order(LITTLE_ENDIAN);
        int[][] row = new int[3][size.width()];
        for (int y = 0; y < size.height(); y++) {
            source.readRow(frame, y, row);
            for (int i = 0; i < planes * size.width(); i++) {
                bytes.putInt(row[i % planes][i / planes]);
            }
        }
        return bytes.array();
    }

    @Override
    public FrameSource frames(Sensor.Mode mode) {
        int stream = streams++;
        int planes = planes(mode, stream);
        int width = mode.size().width();
        return new FrameSource() {
            private long loaded = -1;
            private ByteBuffer bytes = ByteBuffer.allocate(0);

            @Override
            public Sensor.Mode mode() {
                return mode;
            }

            @Override
            public int channels() {
                return planes;
            }

            @Override
            public void readRow(long frame, int y, int[][] row) {
                ByteBuffer samples = load(frame);
                for (int i = 0; i < planes * width; i++) {
                    row[i % planes][i / planes] =
                            samples.getInt(4 * (y * planes * width + i)) & ((1 << SAMPLE_BITS) - 1);
                }
            }

            private synchronized ByteBuffer load(long frame) {
                if (frame != loaded) {
                    bytes = ByteBuffer.wrap(read(
                                    frameName(stream, frame),
                                    4 * planes * width * mode.size().height()))
                            .order(LITTLE_ENDIAN);
                    loaded = frame;
                }
                return bytes;
            }
        };
    }

    @Override
    public byte[] fetched(int index, int sizeBytes) {
        return read(fetchedName(index), sizeBytes);
    }

    private byte[] read(String name, int sizeBytes) {
        Path file = folder.resolve(name + ".bin");
        byte[] bytes = InputFile.read(file, sizeBytes, "this input");
        if (bytes.length != sizeBytes) {
            throw new InputException(
                    file + ": has " + bytes.length + " bytes, not " + sizeBytes + "; generate or copy it again");
        }
        return bytes;
    }
}
