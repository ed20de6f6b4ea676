package c55.vectors.generate;

import c55.regmap.Field;
import c55.spec.Pipeline;
import c55.spec.Signal;
import c55.spec.terms.Arithmetic;
import c55.spec.terms.Corner;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How much of its real work a block does on a vector's last frame.
 *
 * @param levels how many different results its least busy unit made, leaving out what it only passed on; 0 if one is off
 * @param met the operations and the fields that it used, as {@code unit: name}
 */
record Workout(int levels, Set<String> met) {
    static Workout of(SpecFrames frames) {
        int last = frames.count() - 1;
        Set<String> met = new HashSet<>();
        int levels = Integer.MAX_VALUE;
        for (Pipeline.Step step : frames.steps(last)) {
            Set<String> names = new HashSet<>();
            step.unit()
                    .apply(
                            new Arithmetic(frames.registers(last), frames.registers(last)) {
                                @Override
                                protected long meet(String site, Corner corner, long distance, long right, long wrong) {
                                    names.add(site);
                                    return right;
                                }

                                @Override
                                public long get(Field field, int index) {
                                    names.add(field.name());
                                    return super.get(field, index);
                                }
                            },
                            step.in());
            names.forEach(name -> met.add(step.unit() + ": " + name));
            levels = Math.min(levels, step.ran() ? levels(step) : 0);
        }
        return new Workout(levels, met);
    }

    boolean isLively() {
        return levels > 1;
    }

    private static int levels(Pipeline.Step step) {
        int[] made = step.out().samples();
        int[] passed = step.unit().bypass(step.in()).samples();
        return (int) IntStream.range(0, made.length)
                .filter(i ->
                        made.length != passed.length || step.unit().takes() == Signal.CHANNELS || made[i] != passed[i])
                .map(i -> made[i])
                .distinct()
                .count();
    }
}
