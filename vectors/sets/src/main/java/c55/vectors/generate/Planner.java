package c55.vectors.generate;

import static java.util.Objects.requireNonNull;

import c55.regmap.Pipe;
import c55.vectors.set.InputPattern;
import c55.vectors.set.Stimulus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

/** Chooses one stimulus after another. It runs no pixels, so every shard can plan the whole set and make its part. */
final class Planner {
    /** The first vectors are directed: every knob at its usual value, with these inputs. */
    private static final List<InputPattern> CORNERS =
            List.of(InputPattern.SCENE, InputPattern.BLACK, InputPattern.WHITE);

    final Coverage coverage;
    private final Space space;
    private final List<Target> targets;
    private final Random random;
    private int planned;

    Planner(long seed, Space space, List<Target> targets) {
        this.space = space;
        this.targets = targets;
        random = new Random(seed);
        coverage = new Coverage(space, targets);
        for (Target target : targets) {
            Knob alarm = space.of(target).get(Knobs.ALARM.name());
            coverage.want(new Setup(stimulus(target, 0, usual(target))).interrupts());
            for (Pipe pipe : Pipe.ALL) {
                Knob format = space.of(target).get((pipe == Pipe.FR ? Knobs.FR_FORMAT : Knobs.DS_FORMAT).name());
                coverage.want(
                        format != null
                                        && format.bins().stream()
                                                .anyMatch(layout -> Packing.values()[layout].uvSelect != 0)
                                ? pipe.uv().doneIrq
                                : 0);
            }
            (alarm == null ? List.<Integer>of() : alarm.bins())
                    .forEach(value -> coverage.want(Knobs.ALARMS.get(value)));
        }
    }

    boolean isClosed() {
        return coverage.holes().isEmpty();
    }

    Stimulus next() {
        int index = planned++;
        Target target = index < CORNERS.size() ? targets.get(0) : choose(index);
        Map<String, Integer> values = usual(target);
        if (index < CORNERS.size()) {
            int corner = List.of(InputPattern.values()).indexOf(CORNERS.get(index));
            values.computeIfPresent(
                    Knobs.INPUT.name(),
                    (name, usual) ->
                            requireNonNull(space.of(target).get(name)).bins().contains(corner) ? corner : usual);
        } else {
            // Registers run wild only a block at a time: through the whole chip, they would leave a flat picture.
            space.of(target)
                    .forEach((name, knob) -> values.put(
                            name,
                            name.equals(Knobs.INPUT.name())
                                    ? knob.draw(random, false)
                                    : knob.draw(random, target != Target.CHIP || !name.contains("."))));
            steer(target, values);
        }
        Stimulus stimulus = stimulus(target, random.nextLong() >>> 16, values);
        coverage.record(target, values, new Setup(stimulus).interrupts());
        return stimulus;
    }

    /** Every other vector is of the first target while that has holes; the blocks take turns. */
    private Target choose(int index) {
        List<Target> open = targets.stream()
                .filter(target -> coverage.holes().stream().anyMatch(bin -> bin.owner() == target))
                .toList();
        List<Target> candidates = open.isEmpty() ? targets : open;
        return index % 2 == 0 && open.contains(targets.get(0))
                ? targets.get(0)
                : candidates.get(index / (open.contains(targets.get(0)) ? 2 : 1) % candidates.size());
    }

    /** Fills the first hole and a third of the others that agree with it. All at once, the extremes would hide each other. */
    private void steer(Target target, Map<String, Integer> values) {
        Map<String, Integer> pinned = new HashMap<>();
        for (Coverage.Bin bin : coverage.holes()) {
            if (bin.owner() == target
                    && (pinned.isEmpty() || bin.values().size() > 1 || random.nextInt(3) == 0)
                    && bin.values().entrySet().stream().allMatch(entry -> pinned.getOrDefault(
                                    entry.getKey().name(), entry.getValue())
                            .equals(entry.getValue()))) {
                bin.values().forEach((knob, value) -> pinned.put(knob.name(), value));
            }
        }
        values.putAll(pinned);
    }

    private Map<String, Integer> usual(Target target) {
        Map<String, Integer> values = new HashMap<>();
        space.of(target).forEach((name, knob) -> values.put(name, knob.usual()));
        return values;
    }

    private Stimulus stimulus(Target target, long seed, Map<String, Integer> values) {
        SortedMap<String, Integer> knobs = new TreeMap<>(values);
        int input = requireNonNull(knobs.remove(Knobs.INPUT.name()));
        knobs.entrySet().removeIf(entry -> entry.getValue() == Setup.usual(entry.getKey()));
        return new Stimulus(target.toString(), space.statedOnly, seed, input, knobs);
    }
}
