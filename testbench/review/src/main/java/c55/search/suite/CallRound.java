package c55.search.suite;

import static java.util.Comparator.comparing;

import c55.calls.Ioctl;
import c55.calls.Step;
import c55.driver.graph.Isp;
import c55.driver.graph.Receiver;
import c55.driver.graph.Resizer;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PixelFormat;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.regmap.uapi.ParamsBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the calls of one round. A round of streaming first chooses its input and its nodes, and then sets them up. */
final class CallRound {
    static final String ISP = "mali-c55 isp";
    static final String TPG = "mali-c55 tpg";
    static final String FR = "mali-c55 fr";
    static final String DS = "mali-c55 ds";
    static final String STATS = "mali-c55 3a stats";
    static final String PARAMS = "mali-c55 3a params";
    static final String SENSOR = "imx415 1-001a";
    static final String CSI2 = "lte-csi2-rx";
    static final String IVC = "rzv2h ivc block";
    /** The input block's node, and also its driver. */
    static final String INPUT = "rzv2h-ivc";

    /** An RZ/V2H's camera path, from the receiver to the node. */
    static final List<String> CAMERA_PATH = List.of("csi-16000400.csi2", "cru-ip-16000000.cru0", "cru output");

    static final String DRIVER = "mali-c55";

    /** Near the smallest, since pixels take time, but with no side at a limit or a power of two. */
    static final Size SMALL = new Size(672, 488);

    static final int BUFFERS = 3;
    static final String CRU = CAMERA_PATH.get(2);

    /** The CRU's driver starts with no fewer. */
    private static final int CRU_BUFFERS = 4;

    /** The value of the key dmabuf that takes the CRU's buffers. */
    private static final int BORROWED = 2;

    private static final int AUTOSUSPEND_MILLIS = 3000;

    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Integer> dequeued = new HashMap<>();
    private final List<String> nodes = new ArrayList<>();
    private Size size = SMALL;
    private BusCode code = BusCode.SRGGB20_1X20;
    private List<byte[]> payloads = List.of(new ParamsBuilder().build());
    private int sent;
    private boolean dmabuf;
    private boolean brief;
    private boolean relays;
    private int relayed;

    static String resizerOf(String node) {
        return node.replace(" ", " resizer ");
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }

    CallRound call(Ioctl ioctl, String entity, long... values) {
        return add(new Step.Call(ioctl, entity, values));
    }

    CallRound add(Step step) {
        steps.add(brief && step instanceof Step.Call call ? call.with("brief", 1) : step);
        return this;
    }

    /** From here on its calls leave the pixels alone. */
    CallRound briefly() {
        brief = true;
        return this;
    }

    /** The last call must succeed. */
    CallRound succeeds() {
        return add(((Step.Call) steps.remove(steps.size() - 1)).expecting("success"));
    }

    /** The steps so far, which it then forgets. */
    List<Step> cut() {
        List<Step> part = steps();
        steps.clear();
        return part;
    }

    List<String> nodes() {
        return List.copyOf(nodes);
    }

    /** The node whose frames show that the stream works. */
    String pictures() {
        return nodes.contains(CRU) ? CRU : FR;
    }

    /** All of a node's start but STREAMON. */
    CallRound load(String node) {
        return call(Ioctl.REQBUFS, node, buffersOf(node), dmabuf ? 1 : 0).refill(node);
    }

    CallRound sleep(int millis) {
        steps.add(new Step.Sleep(millis));
        return this;
    }

    /** Until the drivers have switched their devices off. */
    CallRound rest() {
        return sleep(AUTOSUSPEND_MILLIS);
    }

    CallRound pad(String subdev, int pad, BusCode format, Size frame) {
        return call(Ioctl.SUBDEV_S_FMT, subdev, 0, pad, format.code(), frame.width(), frame.height());
    }

    CallRound crop(String subdev, Rect crop) {
        return call(Ioctl.SUBDEV_S_SELECTION, subdev, 0, 0, 0, crop.left(), crop.top(), crop.width(), crop.height());
    }

    CallRound compose(String subdev, Size scaled) {
        return call(Ioctl.SUBDEV_S_SELECTION, subdev, 0, 0, 1, 0, 0, scaled.width(), scaled.height());
    }

    CallRound format(String node, PixelFormat format, Size frame) {
        return call(Ioctl.S_FMT, node, format.fourccCode(), frame.width(), frame.height(), 0);
    }

    CallRound fromSensor() {
        return fromSensor(BusCode.SRGGB12_1X12, SMALL);
    }

    CallRound fromSensor(BusCode format, Size frame) {
        pad(SENSOR, 0, format, frame).pad(CSI2, Receiver.SINK, format, frame);
        return from(CSI2, Receiver.SOURCE, format, frame).call(Ioctl.SETUP_LINK, TPG, 0, 0);
    }

    CallRound fromPattern(BusCode format, Size frame) {
        return pad(TPG, 0, format, frame).from(TPG, 0, format, frame).call(Ioctl.SETUP_LINK, CSI2, Receiver.SOURCE, 0);
    }

    CallRound fromMemory(PixelFormat format, BusCode onBus, Size frame) {
        nodes.add(INPUT);
        return format(INPUT, format, frame)
                .pad(IVC, Receiver.SINK, onBus, frame)
                .from(IVC, Receiver.SOURCE, onBus, frame);
    }

    /** On an RZ/V2H: each frame goes from the CRU to the input block as a DMABUF. */
    CallRound fromCru(PixelFormat format, BusCode onBus, Size frame) {
        relays = true;
        Stream.of(SENSOR, CAMERA_PATH.get(0), CAMERA_PATH.get(1)).forEach(subdev -> pad(subdev, 0, onBus, frame));
        return format(CRU, format, frame).fromMemory(format, onBus, frame);
    }

    /** On an RZ/V2H: frames go no further than the CRU's node. */
    CallRound camera(String sensor, PixelFormat format, long onBus, Size frame) {
        nodes.add(CRU);
        Stream.of(sensor, CAMERA_PATH.get(0), CAMERA_PATH.get(1))
                .forEach(subdev -> call(Ioctl.SUBDEV_S_FMT, subdev, 0, 0, onBus, frame.width(), frame.height()));
        return format(CRU, format, frame);
    }

    private static int buffersOf(String node) {
        return node.equals(CRU) ? CRU_BUFFERS : BUFFERS;
    }

    private CallRound from(String source, int pad, BusCode format, Size frame) {
        size = frame;
        code = BusCode.of(format.order(), BusCode.SRGGB20_1X20.bits());
        call(Ioctl.SETUP_LINK, source, pad, 1).pad(ISP, Isp.SINK, code, frame);
        Stream.of(FR, DS, STATS, PARAMS).forEach(node -> link(node, false));
        return this;
    }

    CallRound link(String node, boolean on) {
        int enable = on ? 1 : 0;
        return switch (node) {
            case STATS -> call(Ioctl.SETUP_LINK, ISP, Isp.STATS, enable);
            case PARAMS -> call(Ioctl.SETUP_LINK, PARAMS, 0, enable);
            default -> call(Ioctl.SETUP_LINK, resizerOf(node), Resizer.SOURCE, enable);
        };
    }

    /** Crops at the ISP's input. */
    CallRound window(Rect crop) {
        size = crop.size();
        return crop(ISP, crop);
    }

    CallRound picture(String node, PixelFormat format) {
        return picture(node, format, Rect.of(size), size);
    }

    CallRound picture(String node, PixelFormat format, Rect crop, Size scaled) {
        String resizer = resizerOf(node);
        call(Ioctl.SUBDEV_S_ROUTING, resizer, 0, 2, node.equals(FR) ? 1 : 0)
                .pad(resizer, Resizer.SINK, BusCode.RGB121212_1X36, size);
        if (!crop.equals(Rect.of(size))) {
            crop(resizer, crop);
        }
        if (!scaled.equals(crop.size())) {
            compose(resizer, scaled);
        }
        return pad(resizer, Resizer.SOURCE, format.code(), scaled)
                .format(node, format, scaled)
                .with(node);
    }

    CallRound raw(PixelFormat format) {
        return call(Ioctl.SUBDEV_S_ROUTING, resizerOf(FR), 0, 1, 2)
                .pad(resizerOf(FR), Resizer.BYPASS, code, size)
                .format(FR, format, size)
                .with(FR);
    }

    /** The buffers are sent in turn, and the last one again after that. */
    CallRound params(List<byte[]> buffers) {
        payloads = buffers;
        return with(PARAMS);
    }

    CallRound with(String node) {
        nodes.add(node);
        return link(node, true);
    }

    CallRound withDmabufs() {
        dmabuf = true;
        return this;
    }

    /** Starts the nodes in the order that they were chosen, with the input block last. */
    CallRound start() {
        nodes.stream().sorted(comparing(INPUT::equals)).forEach(this::start);
        return this;
    }

    CallRound start(String node) {
        if (relays && node.equals(INPUT)) {
            call(Ioctl.REQBUFS, CRU, CRU_BUFFERS, 1);
            IntStream.range(0, CRU_BUFFERS).forEach(index -> queue(CRU, index));
            return call(Ioctl.REQBUFS, INPUT, CRU_BUFFERS, BORROWED)
                    .call(Ioctl.STREAMON, INPUT)
                    .call(Ioctl.STREAMON, CRU)
                    .relay();
        }
        return load(node).call(Ioctl.STREAMON, node);
    }

    CallRound queue(String node, int index) {
        return node.equals(PARAMS)
                ? send(index, payloads.get(Math.min(sent++, payloads.size() - 1)))
                : call(Ioctl.QBUF, node, index, 0);
    }

    CallRound send(int index, byte[] payload) {
        steps.add(new Step.Call(Ioctl.QBUF, PARAMS, index, payload.length).carrying(payload));
        return this;
    }

    /** Takes so many buffers from each node, and gives each back. */
    CallRound frames(int count) {
        for (int frame = 0; frame < count; frame++) {
            for (String node : nodes) {
                if (relays && node.equals(INPUT)) {
                    relay();
                } else {
                    call(Ioctl.DQBUF, node).queue(node, (dequeued.merge(node, 1, Integer::sum) - 1) % buffersOf(node));
                }
            }
        }
        return this;
    }

    private CallRound relay() {
        int index = relayed++ % CRU_BUFFERS;
        return call(Ioctl.DQBUF, CRU)
                .add(new Step.Call(Ioctl.QBUF, INPUT, index, 0).with("brief", 1))
                .call(Ioctl.DQBUF, INPUT)
                .queue(CRU, index);
    }

    /** Takes all that a node has been given, so that it starves. */
    CallRound drain(String node) {
        IntStream.range(0, buffersOf(node)).forEach(unused -> call(Ioctl.DQBUF, node));
        return this;
    }

    CallRound refill(String node) {
        dequeued.put(node, 0);
        IntStream.range(0, buffersOf(node)).forEach(index -> queue(node, index));
        return this;
    }

    CallRound stop(String node) {
        return call(Ioctl.STREAMOFF, node).call(Ioctl.REQBUFS, node, 0);
    }

    CallRound stop() {
        if (relays) {
            stop(CRU).sleep(20);
        } else if (nodes.contains(INPUT)) {
            // The input block is left to end its frame, so that the ISP's stop does not cut it.
            drain(INPUT).sleep(20);
        }
        nodes.forEach(this::stop);
        return this;
    }

    /** The whole of a stream. */
    List<Step> stream(int frames) {
        return start().frames(frames).stop().steps();
    }
}
