package c55.linux;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the guest has besides its kernel.
 *
 * @param programs folders that come first on its path
 * @param variables added to its environment
 */
public record GuestSetup(SensorKind camera, List<Path> programs, Map<String, String> variables) {
    public static final GuestSetup PLAIN = new GuestSetup(SensorKind.GENERIC, List.of(), Map.of());

    /** With the programs of {@link BuildCache#libcamera}, and a tuning file in place of the sensor's own. */
    public GuestSetup withLibcamera(Path bin, @Nullable Path tuning) {
        return new GuestSetup(
                camera,
                List.of(bin),
                tuning == null
                        ? Map.of()
                        : Map.of(
                                "LIBCAMERA_MALI-C55_TUNING_FILE",
                                tuning.toAbsolutePath().toString()));
    }
}
