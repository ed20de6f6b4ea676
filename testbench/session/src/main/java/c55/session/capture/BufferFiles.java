package c55.session.capture;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.VideoFormat;
import c55.io.Png;
import c55.regmap.uapi.Span;
import c55.testbench.pictures.PictureDecoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A buffer's bytes as a file, planes one after another, and its preview. */
public final class BufferFiles {
    private static final int CHUNK_BYTES = 1 << 16;

    private BufferFiles() {}

    static long sizeBytes(VideoFormat format) {
        return IntStream.range(0, format.planeCount())
                .mapToLong(format::planeBytes)
                .sum();
    }

    static List<Span> planes(Buffer buffer) {
        return IntStream.range(0, buffer.format().planeCount())
                .mapToObj(buffer::plane)
                .toList();
    }

    static void write(List<Span> planes, Path file, boolean append) throws IOException {
        try (FileChannel out = FileChannel.open(file, CREATE, WRITE, append ? APPEND : TRUNCATE_EXISTING)) {
            for (Span plane : planes) {
                if (plane instanceof Span.Heap whole) {
                    write(whole.buffer().duplicate(), out);
                } else {
                    writeInChunks(plane, out);
                }
            }
        }
    }

    private static void writeInChunks(Span plane, FileChannel out) throws IOException {
        byte[] chunk = new byte[CHUNK_BYTES];
        for (int offset = 0; offset < plane.length(); offset += chunk.length) {
            int count = Math.min(chunk.length, plane.length() - offset);
            plane.read(offset, chunk, count);
            write(ByteBuffer.wrap(chunk, 0, count), out);
        }
    }

    private static void write(ByteBuffer bytes, FileChannel out) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }

    public static void preview(VideoFormat format, List<Span> planes, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            Png.write(out, format.size(), new PictureDecoder(format, planes::get)::row);
        }
    }

    /** The planes of a file that {@link #write} made. */
    static List<Span> read(VideoFormat format, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            List<Span> planes = new ArrayList<>();
            for (int plane = 0; plane < format.planeCount(); plane++) {
                planes.add(new Span.Heap(channel.map(
                                FileChannel.MapMode.READ_ONLY,
                                (long) plane * format.planeBytes(0),
                                format.planeBytes(plane))
                        .order(LITTLE_ENDIAN)));
            }
            return planes;
        }
    }
}
