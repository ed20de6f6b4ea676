package c55.vectors.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import c55.spec.corners.Spot;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** The points at which no input and no setting can make a fault show. The resource gives the reason for each. */
final class Unreachable {
    private static final Pattern POINTS = read();

    private Unreachable() {}

    static boolean has(Spot spot) {
        return POINTS.matcher(spot.toString()).matches();
    }

    private static Pattern read() {
        try (InputStream in = requireNonNull(Unreachable.class.getResourceAsStream("unreachable.txt"))) {
            return Pattern.compile(new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .collect(joining("|")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
