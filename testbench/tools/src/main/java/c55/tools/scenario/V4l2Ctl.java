package c55.tools.scenario;

import c55.driver.graph.Entity;
import c55.driver.graph.Subdev;
import c55.driver.graph.VideoNode;
import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.Errno;
import c55.driver.v4l2.PadFormat;
import c55.driver.v4l2.PixelFormat;
import c55.driver.v4l2.VideoFormat;
import c55.io.Names;
import c55.io.Numbers;
import c55.regmap.Rect;
import c55.regmap.Size;
import c55.testbench.host.Applications;
import c55.tools.capture.Job;
import c55.vectors.files.InputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** v4l2-ctl. It acts in the real tool's order: it sets, then streams, and prints what it was asked to get. */
final class V4l2Ctl {
    private static final String OPTIONS =
            "d|device: v|set-fmt-video: V|get-fmt-video try-fmt-video: x|set-fmt-video-out: X|get-fmt-video-out try-fmt-video-out: "
                    + "set-fmt-meta: set-fmt-meta-out: list-formats:: list-formats-ext:: list-formats-out:: set-subdev-fmt: get-subdev-fmt:: set-subdev-selection: "
                    + "c|set-ctrl: C|get-ctrl: l|list-ctrls L|list-ctrls-menus verbose silent "
                    + "stream-mmap:: stream-out-mmap:: stream-dmabuf stream-out-dmabuf stream-count: stream-skip: stream-to: stream-from: stream-loop stream-poll stream-no-query";

    /** Keys that are accepted and change nothing here. */
    private static final List<String> COLOUR_KEYS =
            List.of("field", "colorspace", "xfer", "ycbcr", "quantization", "sizeimage", "stream", "flags");

    private final Tools tools;
    private final Options options;

    V4l2Ctl(Tools tools, List<String> arguments) {
        this.tools = tools;
        options = new Options(OPTIONS, arguments);
    }

    Entity device() {
        String device = options.value("device").orElse("0");
        return tools.device(device.matches("\\d+") ? "/dev/video" + device : device);
    }

    boolean streams() {
        return options.has("stream-mmap") || options.has("stream-dmabuf") || sends();
    }

    /** Does everything but stream, and returns the streaming that is asked for. */
    Optional<Job.Request> run() {
        // The tool lets this optional value stand apart from its option.
        List<String> apart = options.operands();
        if (!apart.isEmpty()
                && !(apart.size() == 1
                        && apart.get(0).matches(streams() ? "\\d{1,2}" : "(pad=)?\\d{1,2}")
                        && (streams() || options.has("get-subdev-fmt")))) {
            throw new InputException("v4l2-ctl does not expect '" + apart.get(0) + "'; name the device with -d");
        }
        Entity device = device();
        formats(device);
        pads(device, apart);
        controls(device);
        if (!streams()) {
            return Optional.empty();
        }
        VideoNode node = directed(device, sends());
        long skip = options.number("stream-skip", 0, Integer.MAX_VALUE, 0);
        long count = options.number("stream-count", 0, Integer.MAX_VALUE, 0);
        long buffers = options.number(
                sends() ? "stream-out-mmap" : "stream-mmap",
                0,
                Integer.MAX_VALUE,
                apart.isEmpty() ? 0 : Long.parseLong(apart.get(0)));
        return Optional.of(tools.stream(
                node,
                count == 0 ? OptionalLong.empty() : OptionalLong.of(count + skip),
                skip,
                buffers == 0 ? Applications.BUFFERS : (int) buffers,
                options.value(sends() ? "stream-from" : "stream-to").orElse(null)));
    }

    private boolean sends() {
        return options.has("stream-out-mmap") || options.has("stream-out-dmabuf");
    }

    private void formats(Entity device) {
        for (boolean output : new boolean[] {false, true}) {
            String suffix = output ? "-fmt-video-out" : "-fmt-video";
            options.value("set" + suffix)
                    .ifPresent(
                            text -> tools.setFormat(directed(device, output), wanted(directed(device, output), text)));
            options.value("try" + suffix)
                    .ifPresent(
                            text -> print(directed(device, output).tryFormat(wanted(directed(device, output), text))));
            if (options.has("get" + suffix)) {
                print(directed(device, output).format());
            }
        }
        if (options.has("list-formats") || options.has("list-formats-ext") || options.has("list-formats-out")) {
            tools.listFormats(tools.node(device));
        }
    }

    private void pads(Entity device, List<String> apart) {
        options.value("set-subdev-fmt")
                .map(text -> keys(text, "pad", "width", "height", "code"))
                .ifPresent(keys -> {
                    int pad = number(keys, "pad", 0);
                    PadFormat old = tools.subdev(device).format(pad);
                    String code = keys.getOrDefault("code", old.code().name());
                    BusCode bus = BusCode.ALL.stream()
                            .filter(known -> Numbers.integer(code).equals(OptionalLong.of(known.code())))
                            .findFirst()
                            .orElseGet(() -> Names.require(code, BusCode.ALL, "bus code"));
                    if (keys.containsKey("code") && Numbers.integer(code).isEmpty()) {
                        tools.differs("v4l2-ctl takes a code only as a number", "code=" + Numbers.hex(bus.code(), 4));
                    }
                    tools.subdev(device).setFormat(pad, new PadFormat(bus, size(keys, old.size())));
                });
        options.value("set-subdev-selection")
                .map(text -> keys(text, "pad", "target", "left", "top", "width", "height"))
                .ifPresent(keys -> {
                    int pad = number(keys, "pad", 0);
                    Subdev.Target target = Names.require(
                            keys.getOrDefault("target", "crop"), List.of(Subdev.Target.values()), "selection target");
                    Rect old = tools.subdev(device).selection(Subdev.Which.ACTIVE, pad, target);
                    Size size = size(keys, old.size());
                    tools.subdev(device)
                            .setSelection(
                                    Subdev.Which.ACTIVE,
                                    pad,
                                    target,
                                    new Rect(
                                            number(keys, "left", old.left()),
                                            number(keys, "top", old.top()),
                                            size.width(),
                                            size.height()));
                });
        if (options.has("get-subdev-fmt")) {
            String pad = options.value("get-subdev-fmt")
                    .orElse(apart.isEmpty() ? "0" : apart.get(0))
                    .replace("pad=", "");
            PadFormat format = tools.subdev(device).format((int) Numbers.integer(pad, "the pad", 0, Short.MAX_VALUE));
            tools.print("\tWidth/Height      : " + format.size().width() + "/"
                    + format.size().height());
            tools.print("\tMediabus Code     : " + Numbers.hex(format.code().code(), 4) + " (MEDIA_BUS_FMT_"
                    + format.code() + ")");
        }
    }

    private void controls(Entity device) {
        for (String list : options.all("set-ctrl")) {
            pairs(list).forEach((name, value) -> tools.control(device, name)
                    .set(Numbers.integer(value, name, Integer.MIN_VALUE, Integer.MAX_VALUE)));
        }
        options.all("get-ctrl").stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(name -> tools.control(device, name))
                .forEach(control -> tools.print(control.key() + ": " + control.value()));
        if (options.has("list-ctrls") || options.has("list-ctrls-menus")) {
            tools.listControls(device, options.has("list-ctrls-menus"));
        }
    }

    private VideoNode directed(Entity device, boolean output) {
        VideoNode node = tools.node(device);
        if (node.node().isOutput() != output) {
            throw Errno.EINVAL.because(node
                    + (output
                            ? " captures; use the options without -out"
                            : " is an output node; use the options with -out"));
        }
        return node;
    }

    /** What the text leaves out stays as it is, except the stride. */
    private VideoFormat wanted(VideoNode node, String text) {
        Map<String, String> keys = keys(text, "width", "height", "pixelformat", "bytesperline");
        String name =
                keys.getOrDefault("pixelformat", node.format().pixelFormat().fourcc());
        PixelFormat pixels = name.matches("\\d{1,2}")
                ? node.pixelFormats().get((int) Numbers.integer(
                        name, "the format's index", 0, node.pixelFormats().size() - 1))
                : Tools.pixelFormat(name, node);
        if (!name.matches("\\d{1,2}") && !name.equals(pixels.fourcc())) {
            tools.differs("v4l2-ctl takes a format as its four characters", "pixelformat=" + pixels.fourcc());
        }
        return new VideoFormat(pixels, size(keys, node.format().size()), number(keys, "bytesperline", 0));
    }

    private void print(VideoFormat format) {
        tools.print("\tWidth/Height      : " + format.size().width() + "/"
                + format.size().height());
        tools.print("\tPixel Format      : '" + format.pixelFormat().fourcc() + "' (" + format.pixelFormat() + ")");
        tools.print("\tNumber of planes  : " + format.planeCount());
        for (int plane = 0; plane < format.planeCount(); plane++) {
            tools.print("\tPlane " + plane + "           :\n\t   Bytes per Line : " + format.strideBytes()
                    + "\n\t   Size Image     : " + format.planeBytes(plane));
        }
    }

    private static Map<String, String> keys(String text, String... known) {
        List<String> allowed =
                Stream.concat(Stream.of(known), COLOUR_KEYS.stream()).toList();
        Map<String, String> keys = new HashMap<>();
        pairs(text).forEach((key, value) -> keys.put(Names.require(key, allowed, "key"), value));
        return keys;
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : text.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length != 2) {
                throw new InputException(
                        "'" + pair + "' needs a value; write name=value, with commas and no spaces between pairs");
            }
            pairs.put(parts[0], parts[1]);
        }
        return pairs;
    }

    private static Size size(Map<String, String> keys, Size old) {
        return new Size(number(keys, "width", old.width()), number(keys, "height", old.height()));
    }

    private static int number(Map<String, String> keys, String key, int otherwise) {
        return keys.containsKey(key) ? (int) Numbers.integer(keys.get(key), key, 0, Integer.MAX_VALUE) : otherwise;
    }
}
