package c55.linux.compare;

import static java.util.stream.Collectors.joining;

import c55.driver.v4l2.BusCode;
import c55.driver.v4l2.PixelFormat;
import c55.io.Names;
import c55.io.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The numbers of calls and answers as people read them: codes and formats by name, and identifiers in hex. */
final class Spelling {
    private Spelling() {}

    /** Each as " key=value". The last key serves for any further values. */
    static String of(List<String> keys, List<Long> values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> {
                    String key = keys.get(Math.min(i, keys.size() - 1));
                    return " " + key + "=" + of(key, values.get(i));
                })
                .collect(joining());
    }

    static long parse(String key, String text) {
        if (key.equals("code") && Numbers.integer(text).isEmpty()) {
            return Names.require(text, BusCode.ALL, "bus code").code();
        }
        if (key.equals("pixelformat") && Numbers.integer(text).isEmpty()) {
            return PixelFormat.named(text)
                    .orElseGet(() -> Names.require(text, PixelFormat.ALL, "format"))
                    .fourccCode();
        }
        return Numbers.integer(text, key, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    static Optional<BusCode> busCode(long code) {
        return BusCode.ALL.stream().filter(known -> known.code() == code).findFirst();
    }

    static Optional<PixelFormat> pixelFormat(long fourcc) {
        return PixelFormat.ALL.stream()
                .filter(known -> known.fourccCode() == fourcc)
                .findFirst();
    }

    private static String of(String key, long value) {
        String hex = Numbers.hex(value, 8);
        return switch (key) {
            case "code" -> busCode(value).map(BusCode::name).orElse(hex);
            case "pixelformat" -> pixelFormat(value).map(PixelFormat::name).orElse(hex);
            case "id", "crc32" -> hex;
            default -> Long.toString(value);
        };
    }
}
