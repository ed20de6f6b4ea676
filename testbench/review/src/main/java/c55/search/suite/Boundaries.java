package c55.search.suite;

import c55.calls.Key;
import c55.calls.Vocabulary;
import c55.linux.PortVocabulary;
import c55.regmap.Size;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Draws values at and beside the limits that drivers get wrong. No value is left out because of what it does. */
final class Boundaries {
    private static final List<Integer> EXTREMES =
            List.of(0, 1, -1, 2, 7, 8, 255, 256, 65_535, 65_536, Integer.MAX_VALUE, Integer.MIN_VALUE);
    private static final List<Integer> SIDES = List.of(
            Size.MIN.width(),
            Size.MIN.height(),
            CallRound.SMALL.width(),
            CallRound.SMALL.height(),
            Size.DEFAULT.width(),
            Size.DEFAULT.height(),
            4096,
            5120,
            Size.MAX.width());
    private static final Set<String> GEOMETRY = Set.of("left", "top", "width", "height", "bytesperline");

    private final Random random;

    Boundaries(Random random) {
        this.random = random;
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A side that the ISP takes. */
    int side(int least) {
        return Math.max(
                least,
                Math.min(Size.MAX.width(), random.nextBoolean() ? least + random.nextInt(400) : near(pick(SIDES))));
    }

    int within(int least, int most) {
        return most <= least ? most : pick(List.of(least, most, least + random.nextInt(most - least + 1)));
    }

    private int near(int value) {
        return value + pick(List.of(0, 0, 0, 1, -1, 2, -2, 7));
    }

    /** Another value for a key. {@code seen} are the sides that the session has already. */
    long of(Key key, List<Long> finding) {
        Vocabulary words = PortVocabulary.WORDS;
        return switch (key.form()) {
            case BUS_CODE ->
                pick(random.nextBoolean() ? words.inputCodes() : words.busCodes())
                        .value();
            case PIXEL_FORMAT -> pick(words.pixelFormats()).value();
            case HEX -> pick(words.controls()).id();
            case DECIMAL, TEXT -> number(key.name(), finding);
        };
    }

    private long number(String name, List<Long> finding) {
        if (GEOMETRY.contains(name)) {
            int side = finding.isEmpty() || random.nextInt(3) == 0
                    ? pick(SIDES)
                    : pick(finding).intValue();
            return pick(List.of(near(side), near(side), side, near(side / 8), random.nextInt(40), pick(EXTREMES)));
        }
        return switch (name) {
            case "try" -> random.nextInt(5) / 4;
            case "brief" -> 1;
            case "enable", "compose", "open", "kernel" -> random.nextInt(2);
            case "dmabuf", "sink_stream", "source_stream", "more_planes" -> random.nextInt(8) / 7;
            case "from0", "from2" -> random.nextInt(3);
            case "pad" -> pick(List.of(0, 0, 0, 0, 1, 1, 2, 2, 3, 4, 5));
            // A larger count would only take time.
            case "count", "type", "index", "plane" -> random.nextInt(5);
            case "nth", "point", "wait" -> 1 + random.nextInt(1 + random.nextInt(16));
            case "millis" -> 1 + random.nextInt(45);
            case "spare" -> pick(List.of(0, 0, 1, -1, 4096));
            default ->
                random.nextBoolean() ? random.nextInt(8) : random.nextBoolean() ? random.nextInt(1000) : pick(EXTREMES);
        };
    }
}
