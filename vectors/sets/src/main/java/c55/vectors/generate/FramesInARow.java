package c55.vectors.generate;

import c55.regmap.C55;
import c55.regmap.Field;
import c55.regmap.RegisterImage;
import c55.regmap.Size;
import c55.vectors.set.Stimulus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sign-off's vectors of several frames with no reset between them. They show what a block wrongly keeps from the last frame. */
final class FramesInARow {
    private static final String GROUP = "frames in a row";
    private static final int PARTS = 4;
    private static final int PARTS_TRIED = 16;
    private static final int MOST_VECTORS = 24;
    private static final int LONGEST_SIDE = 40;

    private final Structure block;
    private final Map<String, BiPredicate<Size, Size>> sizes = new LinkedHashMap<>();
    private final List<Field> fields;
    private int tried;

    FramesInARow(Structure block, List<Field> acting) {
        this.block = block;
        fields = acting;
        fields.forEach(field -> block.tally.want(GROUP, changed(field)));
        size("the same size again", Size::equals);
        for (Axis axis : block.target.remembers() ? List.<Axis>of() : List.of(Axis.values())) {
            String side = axis.side().name();
            size("a larger " + side, (last, next) -> axis.of(next) > axis.of(last));
            size("a smaller " + side, (last, next) -> axis.of(next) < axis.of(last));
            size("a frame after an odd " + side, (last, next) -> axis.of(last) % 2 == 1);
            size("a frame after an even " + side, (last, next) -> axis.of(last) % 2 == 0);
        }
    }

    /** The next vector that closes a point. */
    Optional<Stimulus> next() {
        while (tried++ < MOST_VECTORS
                && Stream.concat(sizes.keySet().stream(), fields.stream().map(FramesInARow::changed))
                        .anyMatch(block.tally::isOpen)) {
            int before = block.tally.holes().size();
            List<Draft> parts = new ArrayList<>(List.of(first()));
            while (parts.size() < PARTS) {
                Draft last = parts.get(parts.size() - 1);
                Map.Entry<Draft, List<String>> best = Stream.generate(() -> after(last))
                        .limit(PARTS_TRIED)
                        .map(next -> Map.entry(next, shownBy(last, next)))
                        .max(Comparator.comparingInt(each -> each.getValue().size()))
                        .orElseThrow();
                best.getValue().forEach(point -> block.tally.close(point, () -> true));
                parts.add(best.getKey());
            }
            if (block.tally.holes().size() < before) {
                return Optional.of(joined(parts));
            }
        }
        return Optional.empty();
    }

    /** An engine that is off leaves the last frame's results, which are not its work, so it may be off only at the start. */
    private Draft first() {
        Draft draft = resized(block.sample());
        for (Field off : block.engineSwitches()) {
            draft = block.tally.isOpen(changed(off)) ? draft.prefer(block.space, off.toString(), 1) : draft;
        }
        return draft;
    }

    private Draft after(Draft last) {
        Draft next = block.random.nextBoolean() ? resized(block.sample()) : block.sample();
        List<String> kept =
                new ArrayList<>(block.target.remembers() ? List.of(C55.TEMPER_DMA.format.toString()) : List.of());
        if (block.target.remembers() || block.random.nextInt(4) == 0) {
            kept.addAll(List.of(Knobs.WIDTH.name(), Knobs.HEIGHT.name(), OwnFrames.KNOB));
        }
        for (String knob : kept) {
            Integer value = last.values().get(knob);
            next = value == null ? next : next.with(knob, value);
        }
        return next;
    }

    private Draft resized(Draft draft) {
        Draft resized = draft;
        for (Axis axis : Axis.values()) {
            resized = resized.prefer(
                    block.space,
                    axis.side().name(),
                    Knobs.LEAST_SIDE + block.random.nextInt(LONGEST_SIDE - Knobs.LEAST_SIDE));
        }
        return resized;
    }

    /** The open points at which a block that kept the last frame's size or a field would go wrong. */
    private List<String> shownBy(Draft last, Draft next) {
        SpecFrames frames = block.frames(joined(List.of(last, next)));
        int frame = last.get(Knobs.FRAMES);
        Stream<String> resized = sizes.entrySet().stream()
                .filter(size -> block.tally.isOpen(size.getKey())
                        && size.getValue().test(frames.size(frame - 1), frames.size(frame)))
                .filter(size -> block.units.isEmpty()
                        || (!next.showsView(block.space) && Workout.of(frames).isLively()))
                .map(Map.Entry::getKey);
        RegisterImage old = frames.registers(frame - 1);
        return Stream.concat(
                        resized,
                        fields.stream()
                                .filter(field -> block.tally.isOpen(changed(field))
                                        && frames.dependsOn(frame, registers -> IntStream.range(0, field.length())
                                                .forEach(i -> registers.set(field, i, old.get(field, i)))))
                                .map(FramesInARow::changed))
                .toList();
    }

    private Stimulus joined(List<Draft> parts) {
        return Stimulus.of(
                parts.stream().map(part -> part.stimulus(block.space)).toList());
    }

    private void size(String name, BiPredicate<Size, Size> holds) {
        sizes.put(block.target + ": " + name, holds);
        block.tally.want(GROUP, block.target + ": " + name);
    }

    private static String changed(Field field) {
        return field + " changes between frames";
    }
}
