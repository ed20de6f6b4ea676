package c55.judges.compare;

import c55.calls.Answer;
import c55.calls.Ioctl;
import c55.calls.Script;
import c55.calls.Step;
import c55.driver.MaliC55Driver;
import c55.driver.graph.Entity;
import c55.driver.graph.Isp;
import c55.driver.graph.MediaGraph;
import c55.driver.graph.Node;
import c55.driver.graph.Pad;
import c55.driver.graph.Receiver;
import c55.driver.graph.Resizer;
import c55.driver.graph.Subdev;
import c55.driver.graph.VideoNode;
import c55.driver.v4l2.Buffer;
import c55.driver.v4l2.BufferQueue;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Control;
import c55.driver.v4l2.Dequeued;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.IoctlException;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.Quirk;
import c55.driver.v4l2.VideoFormat;
import c55.linux.PortVocabulary;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.Span;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Makes calls on our port, and answers with the results that each call's description lists. */
final class PortPlayer {
    private static final int ENODEV = 19;

    private final MediaGraph graph;
    private final Set<Quirk> quirks;

    /** The entities of the input that the device tree leaves out. */
    private final Set<Entity> absent;

    private Isp.@Nullable FrameSync event;
    private int framesFilled;

    PortPlayer(MaliC55Driver driver, Script.Input input) {
        graph = driver.graph();
        quirks = driver.quirks();
        absent = absentFrom(graph, input);
        graph.isp().subscribe(next -> event = next);
        if (input == Script.Input.MEMORY) {
            graph.setLink(graph.linksAt(graph.csi2().pad(Receiver.SOURCE)).get(0), false);
            graph.setLink(
                    graph.linksAt(graph.memoryInput().pad(Receiver.SOURCE)).get(0), true);
        }
    }

    static Set<Entity> absentFrom(MediaGraph graph, Script.Input input) {
        return input == Script.Input.MEMORY
                ? Set.of(graph.sensor(), graph.csi2())
                : Set.of(graph.memoryInput(), graph.node(Node.INPUT));
    }

    List<Entity> entities() {
        return graph.entities().stream()
                .filter(entity -> !absent.contains(entity))
                .toList();
    }

    Optional<Entity> target(Step.Call call) {
        return entities().stream()
                .filter(entity -> entity.name().equals(call.entity()))
                .findFirst();
    }

    Answer make(Step.Call call) {
        Entity entity = target(call).orElse(null);
        try {
            if (entity == null) {
                return new Answer(ENODEV, List.of());
            }
            if (call.ioctl() == Ioctl.SETUP_LINK) {
                return link(entity.pad(call.number("pad")), call.number("enable") != 0);
            }
            return entity instanceof Subdev subdev ? onSubdev(subdev, call) : onNode((VideoNode) entity, call);
        } catch (IoctlException refused) {
            return new Answer(refused.errno().number(), List.of());
        }
    }

    private Answer link(Pad source, boolean enable) {
        if (!source.isSource()) {
            throw Errno.EINVAL.because("a link is named by its source pad");
        }
        graph.setLink(graph.linksAt(source).get(0), enable);
        return Answer.of();
    }

    private Answer onSubdev(Subdev subdev, Step.Call call) {
        Subdev.Which which = call.number("try") == 0 ? Subdev.Which.ACTIVE : Subdev.Which.TRY;
        int pad = call.number("pad");
        return switch (call.ioctl()) {
            case SUBDEV_G_FMT -> of(subdev.format(which, pad));
            case SUBDEV_S_FMT ->
                of(subdev.setFormat(
                        which,
                        pad,
                        new PadFormat(
                                PortVocabulary.busCode(call.number("code")).orElse(BusCode.UNKNOWN), sizeOf(call))));
            case SUBDEV_G_SELECTION -> of(withSelections(subdev, call).selection(which, pad, targetOf(call)));
            case SUBDEV_S_SELECTION ->
                of(withSelections(subdev, call)
                        .setSelection(
                                which,
                                pad,
                                targetOf(call),
                                new Rect(
                                        call.number("left"),
                                        call.number("top"),
                                        unsigned(call, "width"),
                                        unsigned(call, "height"))));
            case SUBDEV_S_ROUTING -> {
                subdev.setRoutes(
                        which,
                        IntStream.of(Resizer.SINK, Resizer.BYPASS)
                                .filter(sink -> call.number("from" + sink) != 0)
                                .mapToObj(
                                        sink -> new Subdev.Route(sink, Resizer.SOURCE, call.number("from" + sink) == 2))
                                .toList());
                yield Answer.of();
            }
            case QUERY_EXT_CTRL -> of(control(subdev, call));
            case S_EXT_CTRLS -> Answer.of(control(subdev, call).set(call.number("value")));
            case DQEVENT -> event(subdev);
            default -> throw unknown(call);
        };
    }

    private Answer onNode(VideoNode node, Step.Call call) {
        BufferQueue queue = node.queue();
        switch (call.ioctl()) {
            case ENUM_FMT -> {
                return Answer.of(node.pixelFormats().stream()
                        .mapToLong(PixelFormat::fourccCode)
                        .toArray());
            }
            case G_FMT -> {
                return of(node.format());
            }
            case S_FMT -> {
                return of(node.setFormat(formatOf(call)));
            }
            case TRY_FMT -> {
                return of(node.tryFormat(formatOf(call)));
            }
            case CLOSE -> {
                queue.streamOff();
                queue.request(0);
            }
            case REQBUFS -> {
                return Answer.of(queue.request(unsigned(call, "count")));
            }
            case DQBUF -> {
                return of(queue.dequeue(), node.node().isOutput());
            }
            case QBUF -> {
                fill(node, call);
                queue.queue(call.number("index"), unsigned(call, "bytesused"));
            }
            case STREAMON -> queue.streamOn();
            case STREAMOFF -> queue.streamOff();
            default -> throw unknown(call);
        }
        return Answer.of();
    }

    private void fill(VideoNode node, Step.Call call) {
        for (Buffer buffer : node.queue().buffers()) {
            if (buffer.index() == call.number("index")
                    && buffer.state() == Buffer.State.DEQUEUED
                    && node.node().isOutput()
                    && (node.node() != Node.INPUT || call.number("brief") == 0)) {
                Span plane = buffer.plane(0);
                byte[] bytes = node.node() == Node.INPUT
                        ? noise(plane.length())
                        : HexFormat.of().parseHex(call.payload());
                plane.write(0, bytes, Math.min(bytes.length, plane.length()));
            }
        }
    }

    private byte[] noise(int length) {
        byte[] bytes = new byte[length];
        framesFilled++;
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (((i + framesFilled) * 0x9e3779b1) >>> 24);
        }
        return bytes;
    }

    /** The kernel keeps only the newest event of a subscriber. */
    private Answer event(Subdev subdev) {
        Isp.FrameSync newest = event;
        if (newest == null || !subdev.equals(graph.isp())) {
            throw Errno.ENOENT.because("there is no event");
        }
        event = null;
        return Answer.of(newest.sequence());
    }

    private static Control control(Subdev subdev, Step.Call call) {
        if (subdev.controls().isEmpty()) {
            throw unknown(call);
        }
        return subdev.control(call.number("id"));
    }

    private static Subdev withSelections(Subdev subdev, Step.Call call) {
        if (!subdev.hasSelection(0, Subdev.Target.CROP)) {
            throw unknown(call);
        }
        return subdev;
    }

    private static Subdev.Target targetOf(Step.Call call) {
        return call.number("compose") == 0 ? Subdev.Target.CROP : Subdev.Target.COMPOSE;
    }

    /** The kernel takes these members as unsigned, so -1 is more than any limit. */
    private static int unsigned(Step.Call call, String key) {
        return call.number(key) < 0 ? Integer.MAX_VALUE : call.number(key);
    }

    private static VideoFormat formatOf(Step.Call call) {
        return new VideoFormat(
                PortVocabulary.pixelFormat(call.number("pixelformat")).orElse(PixelFormat.MALI_C55_STATS),
                sizeOf(call),
                unsigned(call, "bytesperline"));
    }

    private static Size sizeOf(Step.Call call) {
        return new Size(unsigned(call, "width"), unsigned(call, "height"));
    }

    private static IoctlException unknown(Step.Call call) {
        return Errno.ENOTTY.because(call.entity() + " does not take " + call.ioctl());
    }

    private static Answer of(PadFormat format) {
        return Answer.of(
                format.code().code(), format.size().width(), format.size().height());
    }

    private static Answer of(Rect rectangle) {
        return Answer.of(rectangle.left(), rectangle.top(), rectangle.width(), rectangle.height());
    }

    private static Answer of(Control control) {
        Control.Range range = control.range();
        return Answer.of(
                control.value(),
                control.type().code(),
                range.min(),
                range.max(),
                range.initial(),
                control.isReadOnly() ? 1 : 0);
    }

    private Answer of(VideoFormat format) {
        return Answer.of(
                format.pixelFormat().fourccCode(),
                format.size().width(),
                format.size().height(),
                format.size().width() == 0 ? 0 : format.strideBytes(),
                format.sizeImage(0, quirks),
                format.planeCount() == 1 ? 0 : format.sizeImage(1, quirks));
    }

    private Answer of(Dequeued result, boolean output) {
        CRC32 crc = new CRC32();
        int used = 0;
        for (int plane = 0; !output && plane < result.buffer().format().planeCount(); plane++) {
            int size = result.buffer().format().sizeImage(plane, quirks);
            crc.update(result.buffer().plane(plane).toArray(), 0, size);
            used += size;
        }
        return Answer.of(result.buffer().index(), result.sequence(), result.error() ? 1 : 0, used, crc.getValue());
    }
}
