package c55.testbench.log;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * How a measure moves towards a target after a change. The target is its last value, unless {@link #towards} gives another. Errors are
 * shares of the target, or plain differences if that is 0.
 */
public final class StepResponse {
    /** A value has settled only if it is seen to stay for this many frames. */
    private static final int LEAST_STEADY_FRAMES = 3;

    private final Measure measure;
    private final long start;
    private final List<FrameRecord> frames;
    private final double target;

    StepResponse(Measure measure, long start, List<FrameRecord> frames, double target) {
        this.measure = measure;
        this.start = start;
        this.frames = frames;
        this.target = target;
    }

    public StepResponse towards(double value) {
        return new StepResponse(measure, start, frames, value);
    }

    /** The frames that pass before it stays within a tolerance to the end of the log; empty if it never does. */
    public OptionalLong framesToSettle(double tolerance) {
        int first = frames.size();
        while (first > 0 && Math.abs(error(frames.get(first - 1))) <= tolerance) {
            first--;
        }
        return frames.size() - first < LEAST_STEADY_FRAMES
                ? OptionalLong.empty()
                : OptionalLong.of(frames.get(first).frame() - start);
    }

    /** How far it goes past the target, on the other side from where the change put it. */
    public double overshoot() {
        double side = Math.signum(frames.stream()
                .mapToDouble(this::error)
                .reduce(0, (first, next) -> Math.abs(first) > 0.1 || Math.abs(first) >= Math.abs(next) ? first : next));
        return Math.max(
                0,
                frames.stream().mapToDouble(frame -> -side * error(frame)).max().orElseThrow());
    }

    public StepResponse assertSettlesWithin(int mostFrames, double tolerance) {
        OptionalLong taken = framesToSettle(tolerance);
        if (taken.isEmpty() || taken.getAsLong() > mostFrames) {
            throw failure("should stay within " + text(tolerance) + " of its target after " + mostFrames
                    + " frames, but " + (taken.isEmpty() ? "never does" : "takes " + taken.getAsLong()));
        }
        return this;
    }

    public StepResponse assertOvershootUnder(double limit) {
        if (overshoot() >= limit) {
            throw failure("should overshoot by less than " + text(limit) + ", but goes past by " + text(overshoot()));
        }
        return this;
    }

    private double error(FrameRecord frame) {
        return (frame.get(measure) - target) / (target == 0 ? 1 : Math.abs(target));
    }

    private AssertionError failure(String cause) {
        return new AssertionError(
                measure + " " + cause + ". The target is " + text(target) + ", and from frame " + start + " it is "
                        + frames.stream()
                                .limit(60)
                                .map(frame -> text(frame.get(measure)))
                                .collect(joining(" ")));
    }

    private static String text(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
