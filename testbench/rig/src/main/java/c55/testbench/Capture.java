package c55.testbench;

import c55.driver.v4l2.Dequeued;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.uapi.Span;
import c55.testbench.pictures.PictureDecoder;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A copy of one dequeued buffer. */
public final class Capture {
    private final Dequeued result;
    private final List<Span> planes = new ArrayList<>();

    Capture(Dequeued result, boolean withBytes) {
        this.result = result;
        for (int plane = 0; withBytes && plane < format().planeCount(); plane++) {
            planes.add(Span.of(result.buffer().plane(plane).toArray()));
        }
    }

    /** The frame that the data describes, from 0 at the start of streaming; -1 for none. */
    public long frame() {
        return result.frame();
    }

    /** The driver's number for it. */
    public long sequence() {
        return result.sequence();
    }

    public long timestampNanos() {
        return result.timestampNanos();
    }

    public VideoFormat format() {
        return result.buffer().format();
    }

    public Span plane(int index) {
        if (planes.isEmpty()) {
            throw new IllegalStateException("a timing-only rig keeps no bytes");
        }
        return planes.get(index);
    }

    /** The planes one after another, as {@code yavta -F} saves them. */
    public byte[] bytes() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        IntStream.range(0, format().planeCount())
                .forEach(index -> all.writeBytes(plane(index).toArray()));
        return all.toByteArray();
    }

    /** A pixel of a picture as 0xRRGGBB, as its preview shows it. */
    public int rgb(int x, int y) {
        byte[] row = new byte[3 * format().size().width()];
        new PictureDecoder(format(), this::plane).row(y, row);
        return ((row[3 * x] & 0xff) << 16) | ((row[3 * x + 1] & 0xff) << 8) | (row[3 * x + 2] & 0xff);
    }
}
