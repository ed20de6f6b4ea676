package c55.testbench.log;

import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * A run frame by frame, for tests of a control loop:
 *
 * <pre>{@code log.after(30, Measure.MEAN_LEVEL).assertSettlesWithin(12, 0.05).assertOvershootUnder(0.10);}</pre>
 */
public record FrameLog(List<FrameRecord> frames) {
    /** The log in the {@code run.json} of {@code c55 run}, {@code serve} or {@code linux}. */
    public static FrameLog read(Path runJson) {
        return FrameLogJson.read(runJson);
    }

    public FrameRecord at(long frame) {
        return frames.stream()
                .filter(each -> each.frame() == frame)
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("the log has no frame " + frame));
    }

    /** The frames before one. */
    public FrameLog until(long frame) {
        return new FrameLog(frames.stream().filter(each -> each.frame() < frame).toList());
    }

    /** How a measure moves from the frame at which something changed. */
    public StepResponse after(long frame, Measure measure) {
        List<FrameRecord> known = frames.stream()
                .filter(each -> each.frame() >= frame && each.values().containsKey(measure))
                .toList();
        if (known.isEmpty()) {
            throw new NoSuchElementException("no frame from " + frame + " on has a " + measure);
        }
        return new StepResponse(
                measure, frame, known, known.get(known.size() - 1).get(measure));
    }
}
