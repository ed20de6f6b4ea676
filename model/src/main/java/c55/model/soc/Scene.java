package c55.model.soc;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Light over time, and changes to the sensor that sees it. Time starts with each stream's first frame. Each call gives a new scene:
 *
 * <pre>{@code Scene.STILL.atFrame(30, 0, light -> light.withLux(6400)).flicker(50, 0.3)}</pre>
 */
public final class Scene {
    /** The reference light for ever, on the source's own sensor. */
    public static final Scene STILL = new Scene(List.of(), 0, 0, 0, UnaryOperator.identity(), Readout.LINEAR);

    /** From {@code start}, the light goes to its new value in {@code length}. */
    private record Change(boolean inFrames, double start, double length, Light from, Light to) {}

    private final List<Change> changes;
    private final double mainsHz;
    private final double flickerDepth;
    private final long seed;
    private final UnaryOperator<SensorTraits> sensor;
    private final Readout readout;

    private Scene(
            List<Change> changes,
            double mainsHz,
            double flickerDepth,
            long seed,
            UnaryOperator<SensorTraits> sensor,
            Readout readout) {
        this.readout = readout;
        this.changes = changes;
        this.mainsHz = mainsHz;
        this.flickerDepth = flickerDepth;
        this.seed = seed;
        this.sensor = sensor;
    }

    /** Changes the light from a frame on: in one step, or as a ramp over some frames. */
    public Scene atFrame(long frame, long overFrames, UnaryOperator<Light> change) {
        return with(true, (double) frame, (double) overFrames, change);
    }

    /** As {@link #atFrame}, in simulated seconds. A scene counts in one or the other. */
    public Scene atSecond(double second, double overSeconds, UnaryOperator<Light> change) {
        return with(false, second, overSeconds, change);
    }

    /** The light swings by {@code depth} of itself, at twice the mains frequency. */
    public Scene flicker(double hertz, double depth) {
        return new Scene(changes, hertz, depth, seed, sensor, readout);
    }

    /** Of the noise. */
    public Scene seed(long value) {
        return new Scene(changes, mainsHz, flickerDepth, value, sensor, readout);
    }

    public Scene sensor(UnaryOperator<SensorTraits> change) {
        return new Scene(changes, mainsHz, flickerDepth, seed, traits -> change.apply(sensor.apply(traits)), readout);
    }

    public Scene readout(Readout value) {
        return new Scene(changes, mainsHz, flickerDepth, seed, sensor, value);
    }

    public Readout readout() {
        return readout;
    }

    public Light lightAt(long frame, double second) {
        Light light = Light.REFERENCE;
        for (Change change : changes) {
            double since = (change.inFrames() ? (double) frame : second) - change.start();
            if (since < 0) {
                break;
            }
            light = change.from().towards(change.to(), change.length() == 0 ? 1 : since / change.length());
        }
        return light;
    }

    /** The mean of the flicker over an exposure, where 1 is steady light. */
    public double flickerOver(double fromSecond, double seconds) {
        double turn = 4 * Math.PI * mainsHz;
        return flickerDepth == 0 || mainsHz == 0
                ? 1
                : 1
                        + flickerDepth
                                * (StrictMath.sin(turn * (fromSecond + seconds)) - StrictMath.sin(turn * fromSecond))
                                / (turn * seconds);
    }

    public long seed() {
        return seed;
    }

    public SensorTraits traitsOf(FrameSource source) {
        return sensor.apply(source.traits());
    }

    /** Every number that it holds, by which a snapshot knows its scene. */
    @API(status = INTERNAL)
    public List<Number> numbers(FrameSource source) {
        List<Number> all = new ArrayList<>(List.of(mainsHz, flickerDepth));
        changes.forEach(change -> all.addAll(List.of(
                change.inFrames() ? 1 : 0,
                change.start(),
                change.length(),
                change.to().lux(),
                change.to().kelvin(),
                change.to().metres())));
        SensorTraits traits = traitsOf(source);
        all.addAll(traits.black());
        all.addAll(List.of(
                seed, traits.white(), traits.shading(), traits.fullWellElectrons(), traits.readNoiseElectrons()));
        if (readout instanceof Readout.TwoExposures two) {
            all.addAll(List.of(two.ratio(), two.interleaved() ? 1 : 0));
        } else if (readout instanceof Readout.Companded companded) {
            all.addAll(companded.curve().kneePoints());
            all.addAll(companded.curve().slopes());
        }
        return all;
    }

    /** Whether the subject is ever nearer than infinity, so that the lens has something to find. */
    public boolean needsFocus() {
        return changes.stream().anyMatch(change -> Double.isFinite(change.to().metres()));
    }

    private Scene with(boolean inFrames, double start, double length, UnaryOperator<Light> change) {
        Change last = changes.isEmpty()
                ? new Change(inFrames, 0, 0, Light.REFERENCE, Light.REFERENCE)
                : changes.get(changes.size() - 1);
        if (last.inFrames() != inFrames && last.start() + last.length() > 0) {
            throw new IllegalArgumentException("a scene counts in frames or in seconds, and not in both");
        }
        // Sums of decimal fractions are not exact.
        if (length < 0 || start < last.start() + last.length() - 1e-9) {
            throw new IllegalArgumentException("a change cannot start before the last one has ended");
        }
        Change next = new Change(inFrames, start, length, last.to(), change.apply(last.to()));
        return new Scene(
                Stream.concat(changes.stream(), Stream.of(next)).toList(),
                mainsHz,
                flickerDepth,
                seed,
                sensor,
                readout);
    }
}
