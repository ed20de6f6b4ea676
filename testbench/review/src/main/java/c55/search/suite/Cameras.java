package c55.search.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import c55.linux.GuestBoard;
import c55.linux.SensorKind;
import c55.model.soc.SocProfile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sessions for the real sensors and the RZ/V2H's camera path. A series gets one only if it changes code that needs it. */
final class Cameras {
    private static final Map<SensorKind, Pattern> NEEDED_BY = Map.of(
            SensorKind.IMX219,
            Pattern.compile(".*/(imx219\\.c|rzg2l-cru/.*|v4l2-(cci|fwnode|i2c|common)\\.[ch])"),
            SensorKind.IMX415,
            Pattern.compile(".*/imx415\\.c"));

    private Cameras() {}

    static List<Case> neededBy(Collection<String> changed) {
        return Stream.of(SensorKind.IMX219, SensorKind.IMX415)
                .filter(sensor -> changed.stream()
                        .anyMatch(requireNonNull(NEEDED_BY.get(sensor)).asMatchPredicate()))
                .map(sensor -> Case.running(
                        sensor.toString(),
                        GuestBoard.SENSOR.on(SocProfile.RZV2H).with(sensor),
                        "bash",
                        "-c",
                        script()))
                .toList();
    }

    private static String script() {
        try (InputStream in = requireNonNull(Cameras.class.getResourceAsStream("camera.sh"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
