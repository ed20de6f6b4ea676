package c55.driver.v4l2;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** The calls that the driver answers, each with the names of its numbers. */
@API(status = INTERNAL)
public enum Ioctl {
    /** A link is named by its source pad. */
    SETUP_LINK("pad enable"),
    SUBDEV_G_FMT("try pad"),
    SUBDEV_S_FMT("try pad code width height"),
    SUBDEV_G_SELECTION("try pad compose"),
    SUBDEV_S_SELECTION("try pad compose left top width height"),
    /** Each route goes to pad 1. Its number is 0 if it is left out, 1 if it is inactive, and 2 if it is active. */
    SUBDEV_S_ROUTING("try from0 from2"),
    QUERY_EXT_CTRL("id"),
    S_EXT_CTRLS("id value"),
    DQEVENT(""),
    ENUM_FMT(""),
    G_FMT(""),
    S_FMT("pixelformat width height bytesperline"),
    REQBUFS("count"),
    QBUF("index bytesused"),
    DQBUF(""),
    STREAMON(""),
    STREAMOFF("");

    /** Hears the calls that change something on one device, before they are carried out. */
    @FunctionalInterface
    public interface Listener {
        Listener NONE = (ioctl, values) -> {};

        void called(Ioctl ioctl, long... values);
    }

    private final String keys;

    Ioctl(String keys) {
        this.keys = keys;
    }

    public List<String> keys() {
        return keys.isEmpty() ? List.of() : List.of(keys.split(" ", -1));
    }
}
