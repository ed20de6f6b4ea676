package c55.linux;

import c55.calls.Failure;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the guest has besides what was built for it.
 *
 * @param variables added to its environment
 * @param workplace for a guest that nobody attends
 * @param failures which count from the boot
 */
public record GuestSetup(
        GuestBoard board, Map<String, String> variables, Optional<Workplace> workplace, List<Failure.Site> failures) {
    /** How the device tree describes the ISP's interrupt. */
    public enum Trigger {
        LEVEL,
        EDGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static final GuestSetup PLAIN = new GuestSetup(GuestBoard.SENSOR, Map.of(), Optional.empty(), List.of());
    /** {@code counts} is the folder for gcov's, which several guests may share. */
    public record Workplace(Path folder, Path counts) {
        public Path output() {
            return folder.resolve("output");
        }
    }

    public static GuestSetup unattended(GuestBoard board, Workplace workplace) {
        return new GuestSetup(board, Map.of(), Optional.of(workplace), List.of());
    }

    /** With a tuning file for libcamera in place of the sensor's own, if one is given. */
    public static GuestSetup of(GuestBoard board, @Nullable Path tuning, List<Failure.Site> failures) {
        return new GuestSetup(
                board,
                tuning == null
                        ? Map.of()
                        : Map.of(
                                "LIBCAMERA_MALI-C55_TUNING_FILE",
                                tuning.toAbsolutePath().toString()),
                Optional.empty(),
                failures);
    }
}
