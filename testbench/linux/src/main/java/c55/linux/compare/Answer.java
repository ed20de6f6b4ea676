package c55.linux.compare;

import c55.driver.v4l2.Errno;
import c55.driver.v4l2.Ioctl;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a call returned: an error number, or 0 and the numbers that {@code guest/player.c} reports. */
record Answer(int errno, List<Long> values) {
    static final int ENODEV = 19;

    static Answer of(long... values) {
        return new Answer(0, LongStream.of(values).boxed().toList());
    }

    static Answer parse(String report) {
        List<Long> numbers = Stream.of(report.split(" ", -1)).map(Long::valueOf).toList();
        return new Answer(numbers.get(0).intValue(), numbers.subList(1, numbers.size()));
    }

    boolean failed() {
        return errno != 0;
    }

    int number(int index) {
        return values.get(index).intValue();
    }

    String describe(Ioctl ioctl) {
        if (failed()) {
            return Stream.of(Errno.values())
                    .filter(known -> known.number() == errno)
                    .map(Errno::name)
                    .findFirst()
                    .orElse("error " + errno);
        }
        return values.isEmpty() ? "success" : Spelling.of(keys(ioctl), values).strip();
    }

    private static List<String> keys(Ioctl ioctl) {
        return switch (ioctl) {
            case SUBDEV_G_FMT, SUBDEV_S_FMT -> List.of("code", "width", "height");
            case SUBDEV_G_SELECTION, SUBDEV_S_SELECTION -> List.of("left", "top", "width", "height");
            case QUERY_EXT_CTRL, S_EXT_CTRLS -> List.of("value", "type", "min", "max", "default", "read_only");
            case DQEVENT -> List.of("frame_sequence");
            case ENUM_FMT -> List.of("pixelformat");
            case G_FMT, S_FMT ->
                List.of("pixelformat", "width", "height", "bytesperline", "sizeimage", "chroma_sizeimage");
            case DQBUF -> List.of("index", "sequence", "error", "bytesused", "crc32");
            default -> List.of("count");
        };
    }
}
