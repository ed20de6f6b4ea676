package c55.driver.graph;

import c55.driver.v4l2.BufferQueue;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.QueueOwner;
import c55.driver.v4l2.VideoFormat;
import c55.regmap.Plane;
import c55.regmap.Size;
import c55.regmap.wire.DmaMemory;
import java.util.List;

/** A {@code /dev/video} device: a format and a queue of buffers. */
public final class VideoNode extends Entity {
    private static final int MAX_STRIDE_BYTES = 0xffff & -Plane.STRIDE_ALIGN_BYTES;

    private final Node node;
    private final BufferQueue queue;
    private VideoFormat format;

    VideoNode(Node node, QueueOwner owner, DmaMemory memory) {
        super(node.entityName, node.isOutput() ? "o" : "i");
        this.node = node;
        format =
                tryFormat(new VideoFormat(node == Node.INPUT ? PixelFormat.SRGGB16 : PixelFormat.RGB565, Size.DEFAULT));
        queue = new BufferQueue(toString(), this::format, owner, memory);
    }

    public Node node() {
        return node;
    }

    public BufferQueue queue() {
        return queue;
    }

    public VideoFormat format() {
        return format;
    }

    /** VIDIOC_ENUM_FMT. */
    public List<PixelFormat> pixelFormats() {
        return switch (node) {
            case FR -> PixelFormat.CAPTURE;
            case DS -> PixelFormat.CAPTURE.stream().filter(f -> !f.isBayer()).toList();
            case PARAMS -> List.of(PixelFormat.MALI_C55_PARAMS);
            case STATS -> List.of(PixelFormat.MALI_C55_STATS);
            case INPUT -> PixelFormat.MEMORY_INPUT;
        };
    }

    /** VIDIOC_TRY_FMT: the nearest format that the node takes. */
    public VideoFormat tryFormat(VideoFormat wanted) {
        List<PixelFormat> known = node == Node.DS ? PixelFormat.CAPTURE : pixelFormats();
        PixelFormat pixels = known.contains(wanted.pixelFormat()) ? wanted.pixelFormat() : known.get(0);
        if (pixels.code() == BusCode.METADATA_FIXED) {
            return new VideoFormat(pixels, new Size(0, 0));
        }
        Size size = wanted.size().clamp(Size.MIN, node == Node.INPUT ? Size.MAX_FROM_MEMORY : Size.MAX);
        int stride = Math.max(pixels.lineBytes(size.width()), Math.min(wanted.strideBytes(), MAX_STRIDE_BYTES));
        int align = node == Node.INPUT ? 1 : Plane.STRIDE_ALIGN_BYTES;
        return new VideoFormat(pixels, size, (stride + align - 1) & -align);
    }

    /** VIDIOC_S_FMT. */
    public VideoFormat setFormat(VideoFormat wanted) {
        if (!queue.buffers().isEmpty()) {
            throw Errno.EBUSY.because(this + " has buffers; free them before changing its format");
        }
        format = tryFormat(wanted);
        return format;
    }
}
