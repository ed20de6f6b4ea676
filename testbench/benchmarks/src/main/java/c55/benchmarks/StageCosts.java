package c55.benchmarks;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Where a job's processor time goes, by sampling. A sample belongs to the innermost stage on its stack. */
final class StageCosts {
    private static final Pattern STAGE = Pattern.compile("c55\\.model\\.isp\\.(?:bayer|rgb|pipe|metering)\\.(\\w+).*");
    private static final double LEAST_SHARE = 0.005;

    private StageCosts() {}

    /** Takes the folder of inputs, a job and seconds to sample for. */
    public static void main(String[] args) throws IOException {
        CaptureFiles inputs = new CaptureFiles(Path.of(args[0]));
        Path samples = inputs.folder().resolve("samples.jfr");
        long nanos = Duration.ofSeconds(Long.parseLong(args[2])).toNanos();
        double frameMillis;
        try (Camera camera = new Camera(Workload.valueOf(args[1]), inputs);
                Recording recording = new Recording()) {
            stream(camera, nanos);
            frameMillis = stream(camera, nanos / 2);
            recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
            recording.start();
            stream(camera, nanos);
            recording.dump(samples);
        }
        Map<String, Long> counts = RecordingFile.readAllEvents(samples).stream()
                .map(StageCosts::stage)
                .flatMap(Optional::stream)
                .collect(groupingBy(name -> name, counting()));
        double total = counts.values().stream().mapToLong(count -> count).sum();
        System.out.printf(Locale.ROOT, "%s: %.1f ms a frame%n", args[1], frameMillis);
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .filter(count -> count.getValue() / total >= LEAST_SHARE)
                .forEach(count -> System.out.printf(
                        Locale.ROOT, "  %-24s%5.1f%%%n", count.getKey(), 100 * count.getValue() / total));
    }

    /** Returns the milliseconds that a frame took. */
    private static double stream(Camera camera, long nanos) {
        long start = System.nanoTime();
        int frames = 0;
        for (; System.nanoTime() - start < nanos; frames++) {
            camera.nextFrame();
        }
        return (System.nanoTime() - start) / 1e6 / frames;
    }

    private static Optional<String> stage(RecordedEvent sample) {
        List<String> classes = sample.getStackTrace().getFrames().stream()
                .map(frame -> frame.getMethod().getType().getName())
                .filter(name -> name.startsWith("c55."))
                .toList();
        return classes.stream()
                .map(STAGE::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(1))
                .findFirst()
                .or(() -> classes.stream().findAny().map(other -> "everything else"));
    }
}
