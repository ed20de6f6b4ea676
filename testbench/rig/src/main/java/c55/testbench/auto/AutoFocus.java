package c55.testbench.auto;

import static java.util.Objects.requireNonNull;

import c55.regmap.uapi.FocusSum;
import c55.regmap.uapi.StatsBuffer;
import c55.regmap.uapi.Zones;
import c55.regmap.wire.SensorControl;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sweeps the lens coarsely, then finely around the sharpest place, and stays there until the picture goes soft. */
final class AutoFocus implements Algorithm {
    /** In lens steps. A coarse step is a dioptre, which is about the width of the peak. */
    private static final int[] STEPS = {100, 20};

    /** The picture is soft once its contrast has fallen to this share of the best. */
    private static final double SOFT = 0.7;

    private final int most;
    private final Deque<Integer> toTry = new ArrayDeque<>();

    /** The contrast at each place of the sweep, or null until its frame has been seen. */
    private final Map<Integer, @Nullable Double> scores = new TreeMap<>();

    private int round;
    private double sharpest;

    AutoFocus(int most) {
        this.most = most;
        sweep(0, most);
    }

    @Override
    public Settings process(StatsBuffer stats, Settings used, Settings wanted) {
        int seen = used.get(SensorControl.FOCUS_ABSOLUTE);
        double contrast = contrast(stats);
        if (round == STEPS.length) {
            if (seen == wanted.get(SensorControl.FOCUS_ABSOLUTE) && contrast < SOFT * sharpest) {
                round = 0;
                sweep(0, most);
            }
        } else if (scores.containsKey(seen)) {
            scores.put(seen, contrast);
        }
        if (round < STEPS.length && !scores.containsValue(null)) {
            Map.Entry<Integer, @Nullable Double> best = Collections.max(
                    scores.entrySet(), Comparator.comparingDouble(score -> requireNonNull(score.getValue())));
            int place = best.getKey();
            sharpest = requireNonNull(best.getValue());
            toTry.clear();
            if (++round == STEPS.length) {
                return wanted.with(SensorControl.FOCUS_ABSOLUTE, place);
            }
            int reach = STEPS[round - 1] - STEPS[round];
            sweep(Math.max(0, place - reach), Math.min(most, place + reach));
        }
        if (toTry.isEmpty() && round < STEPS.length && seen == wanted.get(SensorControl.FOCUS_ABSOLUTE)) {
            // Frames were dropped, so some places have to be tried again.
            scores.forEach((place, score) -> {
                if (score == null) {
                    toTry.add(place);
                }
            });
        }
        return toTry.isEmpty() ? wanted : wanted.with(SensorControl.FOCUS_ABSOLUTE, toTry.remove());
    }

    private void sweep(int from, int to) {
        scores.clear();
        for (int place = from; place <= to; place += STEPS[round]) {
            toTry.add(place);
            scores.put(place, null);
        }
    }

    /** Edge energy over the picture's own energy, so that a change of exposure does not look like one of focus. */
    private static double contrast(StatsBuffer stats) {
        double edges = 0;
        double intensity = 0;
        for (int zone = 0; zone < Zones.MAX; zone++) {
            edges += FocusSum.decode(stats.afStatistics(zone).edgeStats()).doubleValue();
            intensity +=
                    FocusSum.decode(stats.afStatistics(zone).intensityStats()).doubleValue();
        }
        return intensity == 0 ? 0 : edges / intensity;
    }
}
