package c55.model;

import static org.assertj.core.api.Assertions.assertThat;

import c55.model.soc.LineListener;
import c55.model.soc.SocProfile;
import c55.regmap.C55;
import c55.regmap.Pipe;
import c55.regmap.Plane;
import c55.regmap.RegisterImage;
import c55.spec.terms.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** The fast pipeline equals the plain references, bit for bit, on random settings and sizes. */
class PipelineProperties {
    private static final int[] MODES = {1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 19};

    /** A bus that keeps up with four writers and Temper even on lines this short. */
    private static final SocProfile WIDE_BUS =
            new SocProfile("wide", 0, 0, 0, SocProfile.FULL.capabilities(), 100_000_000, 4096, 0, 1 << 20, 1, 1, 0, 0);

    @Property(tries = 250, seed = "55")
    @Tag("long")
    void memoryAndStatisticsEqualTheReference(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int threads, @ForAll boolean peeks) {
        Trial trial = new Trial(seed, builder -> builder.threads(threads));
        try (BareChip chip = trial.chip) {
            for (int frame = 0; frame < 3; frame++) {
                ChipReference.Result expected = trial.run(frame, peeks);
                for (Plane plane : Plane.ALL) {
                    Picture sent = expected.pipes().get(plane.pipe());
                    // A pipe that gets no frame leaves its buffer as it was.
                    List<byte[]> lines = sent == null ? List.of(new byte[8]) : trial.reference.lines(sent, plane);
                    for (int y = 0; y < lines.size(); y++) {
                        assertThat(chip.line(plane, y, lines.get(y).length + 1))
                                .as("%s line %d", plane, y)
                                .isEqualTo(Arrays.copyOf(lines.get(y), lines.get(y).length + 1));
                    }
                }
                assertThat(Arrays.mismatch(
                                chip.stats().bytes().toArray(),
                                expected.stats().bytes().toArray()))
                        .as("first differing byte of the statistics")
                        .isEqualTo(-1);
                expected.totals()
                        .forEach((field, count) ->
                                assertThat(chip.bus.get(field)).as("%s", field).isEqualTo(count));
            }
        }
    }

    @Property(tries = 100, seed = "56")
    void eachStageAndStreamingOutputEqualsItsReference(@ForAll long seed) {
        List<Object[]> heard = new ArrayList<>();
        Map<Pipe, List<Integer>> order = new EnumMap<>(Pipe.class);
        LineListener listener = new LineListener() {
            @Override
            public void stage(String stage, Line line) {
                heard.add(new Object[] {
                    stage,
                    line.y(),
                    Stream.of(line.planes())
                            .limit(line.planeCount())
                            .map(p -> Arrays.copyOf(p, line.size().width()))
                            .toArray(int[][]::new)
                });
            }

            @Override
            public void output(Pipe pipe, Line line) {
                stage(pipe.toString(), line);
                order.computeIfAbsent(pipe, unused -> new ArrayList<>()).add(line.y());
            }
        };
        Trial trial = new Trial(seed, builder -> builder.onLines(listener));
        try (BareChip chip = trial.chip) {
            trial.run(0, false);
            heard.clear();
            order.clear();
            ChipReference.Result expected = trial.run(1, true);
            Map<String, Picture> pictures = new HashMap<>(expected.stages());
            expected.pipes().forEach((pipe, picture) -> {
                pictures.put(pipe.toString(), picture);
                assertThat(order.get(pipe))
                        .isEqualTo(IntStream.range(0, picture.height).boxed().toList());
            });
            assertThat(heard.stream().map(line -> line[0]).distinct()).containsAll(pictures.keySet());
            heard.stream().filter(line -> pictures.containsKey(line[0])).forEach(line -> {
                int[][] planes = (int[][]) line[2];
                for (int c = 0; c < planes.length; c++) {
                    assertThat(planes[c])
                            .as("%s line %s plane %d", line[0], line[1], c)
                            .isEqualTo(pictures.get(line[0]).row(c, (int) line[1]));
                }
            });
            assertThat(chip.board.framesStarted()).isEqualTo(2);
        }
    }

    private static final class Trial {
        final Random random;
        final RandomSettings settings;
        final BareChip chip;
        final ChipReference reference;
        final int planes;
        final long seed;

        Trial(long seed, Consumer<Board.Builder> choices) {
            this.seed = seed;
            random = new Random(new SplittableRandom(seed).nextLong());
            settings = new RandomSettings(
                    random, 4 + random.nextInt(50), 4 + random.nextInt(random.nextInt(10) == 0 ? 300 : 50));
            planes = random.nextInt(6) == 0 ? 3 : 1 + random.nextInt(2);
            chip = new BareChip(settings.picture(planes, seed), choices.andThen(builder -> builder.profile(WIDE_BUS)));
            RegisterImage shared = C55.MAP.resetImage();
            settings.fill(chip, shared);
            reference = new ChipReference(chip.bank, shared);
        }

        /** With {@code peeks}, memory is looked at in mid-frame, so that the frame is processed in pieces. */
        ChipReference.Result run(int frame, boolean peeks) {
            Picture sent = settings.picture(planes, seed + frame);
            ChipReference.Result expected = reference.frame(
                    new Picture(3, sent.width, sent.height, (c, x, y) -> c < planes ? sent.at(c, x, y) : 0));
            for (Plane plane : frame == 0 ? Plane.ALL : List.<Plane>of()) {
                Picture out = expected.pipes().getOrDefault(plane.pipe(), sent);
                chip.writer(plane, MODES[random.nextInt(MODES.length)], random.nextInt(3), out.width, out.height);
            }
            chip.show(sent).begin();
            for (int peek = 0; peeks && peek < 3; peek++) {
                chip.board.clock().advance(random.nextInt(sent.height) * 150L);
                chip.line(Plane.FR_Y, 0, 1);
            }
            chip.drain();
            return expected;
        }
    }
}
