package c55.calls;

import static c55.calls.Key.busCode;
import static c55.calls.Key.flag;
import static c55.calls.Key.hex;
import static c55.calls.Key.number;
import static c55.calls.Key.pixelFormat;
import static c55.calls.Signature.extraOn;
import static c55.calls.Signature.on;

import java.util.stream.Stream;

/**
 * Every call that a session can make. The file format, the stray calls of generated sessions and the guest's player all
 * follow from these entries. Their order and weights decide what a seed generates.
 */
public enum Ioctl {
    /** A link is named by its source pad. */
    SETUP_LINK(on(Kind.LINK, 1).by("setup_link").takes(Keys.PAD, flag("enable"))),

    SUBDEV_G_FMT(on(Kind.SUBDEV, 1)
            .with("v4l2_subdev_format")
            .takes(Keys.TRY, Keys.PAD)
            .gives(Keys.PAD_FORMAT)
            .gives(Keys.PAD_COLOUR)),

    SUBDEV_S_FMT(on(Kind.SUBDEV, 2)
            .with("v4l2_subdev_format")
            .takes(Keys.TRY, Keys.PAD)
            .takes(Keys.PAD_FORMAT)
            .gives(Keys.PAD_FORMAT)
            .gives(Keys.PAD_COLOUR)),

    SUBDEV_G_SELECTION(on(Kind.SUBDEV, 1)
            .with("v4l2_subdev_selection")
            .takes(Keys.TRY, Keys.PAD, Keys.COMPOSE)
            .gives(Keys.RECTANGLE)),

    SUBDEV_S_SELECTION(on(Kind.SUBDEV, 2)
            .with("v4l2_subdev_selection")
            .takes(Keys.TRY, Keys.PAD.drawn(Dice::mostlyFirstPad), Keys.COMPOSE)
            .takes(Keys.RECTANGLE)
            .gives(Keys.RECTANGLE)),

    /** Each route goes to pad 1. Its number is 0 if it is left out, 1 if it is inactive, and 2 if it is active. */
    SUBDEV_S_ROUTING(on(Kind.SUBDEV, 1)
            .by("routing")
            .takes(Keys.TRY, number("from0").below(3), number("from2").below(3))
            .takes(number("sink_stream").asExtra(), number("source_stream").asExtra())),

    QUERY_EXT_CTRL(on(Kind.CONTROL, 1)
            .by("control")
            .takes(Keys.CONTROL)
            .gives(
                    number("value"),
                    number("type"),
                    number("min"),
                    number("max"),
                    number("default"),
                    flag("read_only"))),

    S_EXT_CTRLS(on(Kind.CONTROL, 2)
            .by("control")
            .takes(Keys.CONTROL, number("value").drawn(Dice::controlValue))
            .gives(number("value"))),

    DQEVENT(on(Kind.SUBDEV, 0).with("v4l2_event").gives(number("frame_sequence").at("u.frame_sync.frame_sequence"))),

    /** It gives every format in turn. */
    ENUM_FMT(on(Kind.NODE, 1).by("formats").takes(busCode("code").asExtra()).gives(pixelFormat("pixelformat"))),

    G_FMT(on(Kind.NODE, 1).by("node_format").gives(Keys.NODE_FORMAT).gives(Keys.NODE_DETAILS)),

    S_FMT(on(Kind.NODE, 1)
            .by("node_format")
            .takes(Keys.NODE_FORMAT)
            .gives(Keys.NODE_FORMAT)
            .gives(Keys.NODE_DETAILS)),

    REQBUFS(on(Kind.NODE, 1)
            .by("request_buffers")
            .takes(number("count").below(4), flag("dmabuf").asExtra())
            .gives(number("count"))),

    QBUF(on(Kind.NODE, 1)
            .by("queue")
            .takes(number("index").below(5), number("bytesused").drawn(dice -> 1 + dice.below(64)), Keys.BRIEF)),

    DQBUF(on(Kind.NODE, 1)
            .by("dequeue")
            .takes(Keys.BRIEF)
            .gives(
                    number("index"),
                    number("sequence"),
                    flag("error"),
                    number("bytesused"),
                    hex("crc32"),
                    number("field").asExtra(),
                    hex("flags").asExtra())),

    STREAMON(on(Kind.NODE, 1).by("stream")),

    STREAMOFF(on(Kind.NODE, 1).by("stream")),
    TRY_FMT(extraOn(Kind.NODE)
            .by("node_format")
            .takes(Keys.NODE_FORMAT)
            .gives(Keys.NODE_FORMAT)
            .gives(Keys.NODE_DETAILS)),
    /** Each plane has {@code spare} bytes more than the format needs, and there are {@code more_planes} more of them. */
    CREATE_BUFS(extraOn(Kind.NODE)
            .by("create_buffers")
            .takes(number("count"), number("spare"), number("more_planes"))
            .gives(number("index"), number("count"))),
    QUERYCAP(extraOn(Kind.NODE).by("capabilities").gives(hex("device_caps"), hex("names_crc32"), Key.text("names"))),
    SUBSCRIBE_EVENT(extraOn(Kind.SUBDEV).with("v4l2_event_subscription").takes(number("type"), Keys.CONTROL)),
    /** It gives every code in turn. */
    SUBDEV_ENUM_MBUS_CODE(extraOn(Kind.SUBDEV).by("codes").takes(Keys.PAD).gives(busCode("code"))),
    SUBDEV_ENUM_FRAME_SIZE(extraOn(Kind.SUBDEV)
            .with("v4l2_subdev_frame_size_enum", "which = V4L2_SUBDEV_FORMAT_ACTIVE")
            .takes(Keys.PAD, busCode("code"), number("index"))
            .gives(number("min_width"), number("max_width"), number("min_height"), number("max_height"))),
    /** It gives the entity's function, and then the flags of each pad and of each link that leaves it. */
    ENUM_LINKS(extraOn(Kind.LINK).by("links").gives(hex("function"), hex("flags"))),
    PREPARE_BUF(extraOn(Kind.NODE).by("queue").takes(number("index"), number("bytesused"), Keys.BRIEF)),
    QUERYBUF(extraOn(Kind.NODE).by("query_buffer").takes(number("index")).gives(number("length"), hex("flags"))),
    EXPBUF(extraOn(Kind.NODE).by("export_buffer").takes(number("index"), number("plane"))),
    UNSUBSCRIBE_EVENT(extraOn(Kind.SUBDEV).with("v4l2_event_subscription").takes(number("type"), Keys.CONTROL)),
    SUBDEV_G_ROUTING(extraOn(Kind.SUBDEV).by("routing").takes(Keys.TRY).gives(number("routes"), hex("flags"))),
    SUBDEV_S_CROP(extraOn(Kind.SUBDEV)
            .with("v4l2_subdev_crop")
            .takes(Keys.TRY, Keys.PAD)
            .takes(Keys.OLD_RECTANGLE)
            .gives(Keys.OLD_RECTANGLE)),
    TRY_EXT_CTRLS(extraOn(Kind.CONTROL)
            .by("control")
            .takes(Keys.CONTROL, number("value"))
            .gives(number("value"))),
    QUERYMENU(extraOn(Kind.CONTROL).with("v4l2_querymenu").takes(Keys.CONTROL, number("index"))),
    G_TOPOLOGY(extraOn(Kind.LINK).by("topology").gives(number("entities"), number("pads"), number("links"))),
    /** Closes the entity's file, and opens it again. On 'all' it closes every file. */
    CLOSE(extraOn(Kind.LIFE).by("reopen")),
    /** It is made on a driver, by its name. Every file is closed first, unless {@code open} is set. */
    UNBIND(extraOn(Kind.LIFE).by("unbind_driver").takes(flag("open"))),
    BIND(extraOn(Kind.LIFE).by("bind_driver")),
    /** A process that has every file open is killed. */
    KILL(extraOn(Kind.LIFE).by("be_killed")),
    /** The whole system sleeps for a second. */
    SUSPEND(extraOn(Kind.LIFE).by("suspend_system")),
    /** It is made on a {@link Failure.Site} without its number. The count starts here. */
    FAIL(extraOn(Kind.LIFE).by("fail").takes(number("nth"))),
    /** It is made on a driver's function. With {@code kernel} it holds the kernel's own threads. The session waits up to {@code wait} ms for a hold to begin. */
    HOLD(extraOn(Kind.LIFE).by("hold").takes(number("point"), number("millis"), flag("kernel"), number("wait"))),
    /** Waits for every thread, and cancels the failures and holds that have not struck. */
    JOIN(extraOn(Kind.LIFE).by("settle")),
    /** Has the board tell where a failure or a hold could strike. */
    SURVEY(extraOn(Kind.LIFE).by("survey").takes(flag("on")));

    /** What a call is made on. */
    public enum Kind {
        LINK,
        SUBDEV,
        CONTROL,
        NODE,
        /** No ioctl, but something that happens to a file or a driver. */
        LIFE
    }

    /** Those that several calls have. */
    static final class Keys {
        static final Key TRY = flag("try")
                .at("which")
                .choosing("V4L2_SUBDEV_FORMAT_ACTIVE", "V4L2_SUBDEV_FORMAT_TRY")
                .drawn(dice -> dice.below(4) == 0 ? 1 : 0);
        static final Key COMPOSE = flag("compose").at("target").choosing("V4L2_SEL_TGT_CROP", "V4L2_SEL_TGT_COMPOSE");
        static final Key PAD = number("pad").drawn(Dice::pad);
        /** The call leaves the pixels alone, and waits only for a few frames. */
        static final Key BRIEF = flag("brief").asExtra();

        static final Key CONTROL = hex("id").drawn(Dice::control);
        static final Key WIDTH = number("width").drawn(dice -> dice.around(640));
        static final Key HEIGHT = number("height").drawn(dice -> dice.around(480));
        static final Key[] PAD_FORMAT = {
            busCode("code").at("format.code"), WIDTH.at("format.width"), HEIGHT.at("format.height")
        };
        static final Key[] PAD_COLOUR = Stream.of("field", "colorspace", "ycbcr_enc", "quantization", "xfer_func")
                .map(name -> number(name).at("format." + name).asExtra())
                .toArray(Key[]::new);
        static final Key[] RECTANGLE = {
            number("left").at("r.left").drawn(Dice::corner),
            number("top").at("r.top").drawn(Dice::corner),
            WIDTH.at("r.width"),
            HEIGHT.at("r.height")
        };
        static final Key[] OLD_RECTANGLE =
                Stream.of(RECTANGLE).map(key -> key.at("rect." + key)).toArray(Key[]::new);
        static final Key[] NODE_FORMAT = {
            pixelFormat("pixelformat"), WIDTH, HEIGHT, number("bytesperline").below(5000)
        };
        static final Key[] NODE_DETAILS = Stream.concat(
                        Stream.of(number("sizeimage"), number("chroma_sizeimage")),
                        Stream.of("chroma_bytesperline", "field", "colorspace", "ycbcr_enc", "quantization")
                                .map(name -> number(name).asExtra()))
                .toArray(Key[]::new);

        private Keys() {}
    }

    @SuppressWarnings("ImmutableEnumChecker")
    private final Signature signature;

    Ioctl(Signature signature) {
        this.signature = signature;
    }

    public Signature signature() {
        return signature;
    }

    /** Whether it is always made on an entity's file. */
    public boolean needsEntity() {
        return signature.kind() != Kind.LIFE;
    }

    /** Its name in the kernel's headers. What is no ioctl has none. */
    public String request() {
        return switch (signature.kind()) {
            case LINK -> "MEDIA_IOC_" + name();
            case LIFE -> "";
            default -> "VIDIOC_" + name();
        };
    }
}
