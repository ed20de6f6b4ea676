package c55.model;

import static c55.model.BareChip.mosaic;
import static c55.regmap.C55.FR_SHARPEN;
import static c55.regmap.C55.TEMPER;
import static c55.regmap.C55.TEMPER_DMA;
import static c55.regmap.C55.TOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import c55.regmap.C55.WriterMode;
import c55.regmap.Field;
import c55.regmap.Plane;
import c55.regmap.uapi.Span;
import c55.spec.terms.Picture;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Our own algorithms do the job that their blocks are named for. */
class ChosenStagesTest {
    private static final int SIDE = 64;

    private static int[] pixel(BareChip chip, int x, int y) {
        int word = Span.of(chip.line(Plane.FR_Y, y, 4 * SIDE)).get(4 * x, 4);
        return new int[] {(word >> 20) & 0x3ff, (word >> 10) & 0x3ff, word & 0x3ff};
    }

    private static BareChip watch(BareChip chip, Field... switchedOn) {
        Stream.of(switchedOn).forEach(field -> chip.set(field, field.name().startsWith("bypass") ? 0 : 1));
        chip.writer(Plane.FR_Y, WriterMode.A2R10G10B10, 0, SIDE, SIDE);
        int reference = (int) chip.board.memory().allocate(4096 * SIDE);
        return chip.set(TEMPER_DMA.bankBaseReader, reference).set(TEMPER_DMA.bankBaseWriter, reference);
    }

    private static Picture noisy(long seed) {
        Random random = new Random(seed);
        return mosaic(SIDE, SIDE, (x, y) -> 400_000 + random.nextInt(8192));
    }

    private static double spread(BareChip chip, ToIntFunction<int[]> measure) {
        int[] values = IntStream.range(0, SIDE * SIDE)
                .map(i -> measure.applyAsInt(pixel(chip, i % SIDE, i / SIDE)))
                .toArray();
        double mean = IntStream.of(values).average().orElseThrow();
        return Math.sqrt(IntStream.of(values)
                .mapToDouble(v -> (v - mean) * (v - mean))
                .average()
                .orElseThrow());
    }

    @Test
    void aFlatFieldKeepsItsColourRatiosThroughEveryChosenStage() {
        int[] levels = {100_000, 200_000, 200_000, 150_000};
        try (BareChip chip = watch(
                new BareChip(mosaic(SIDE, SIDE, (x, y) -> levels[2 * (y % 2) + x % 2])),
                TOP.bypassFeSqrt,
                TOP.bypassRawFrontend,
                TOP.bypassSinter,
                TOP.bypassTemper,
                TEMPER.enable,
                TOP.bypassSquareBe,
                TOP.bypassIridix,
                TOP.bypassDemosaicRgb,
                TOP.bypassPfCorrection,
                TOP.bypassCnr,
                TOP.bypassFrSharpen,
                FR_SHARPEN.enable)) {
            assertThat(pixel(chip.frame(), 0, 0)).containsExactly(97, 195, 146);
            int[] lifted = pixel(chip.frame(), 31, 32);
            assertThat(lifted[1])
                    .as("Iridix lifts a dark frame, from the second on")
                    .isGreaterThan(250);
            assertThat((double) lifted[0] / lifted[1]).isCloseTo(0.5, within(0.005));
            assertThat((double) lifted[2] / lifted[1]).isCloseTo(0.75, within(0.005));
        }
    }

    @Test
    void defectCorrectionRemovesAHotAndADeadPixel() {
        try (BareChip chip = watch(
                new BareChip(
                        mosaic(SIDE, SIDE, (x, y) -> x == 9 && y == 9 ? 0xfffff : x == 20 && y == 9 ? 0 : 400_000)),
                TOP.bypassRawFrontend)) {
            assertThat(spread(chip.frame(), rgb -> rgb[1])).isZero();
        }
    }

    @Test
    void theDemosaicPutsNoColourOnAGreyEdge() {
        for (IntBinaryOperator edge : List.<IntBinaryOperator>of(
                (x, y) -> x < 31 ? 100_000 : 900_000, (x, y) -> y < 32 ? 100_000 : 900_000)) {
            try (BareChip chip = watch(new BareChip(mosaic(SIDE, SIDE, edge)), TOP.bypassDemosaicRgb)) {
                assertThat(spread(chip.frame(), rgb -> Math.abs(rgb[0] - rgb[1]) + Math.abs(rgb[2] - rgb[1])))
                        .isZero();
            }
        }
    }

    /** Noise spread evenly over 8 levels has a deviation of 2.3. */
    @Test
    void sinterAndTemperEachHalveNoise() {
        try (BareChip sinter = watch(new BareChip(noisy(0)), TOP.bypassSinter);
                BareChip temper = watch(new BareChip(noisy(0)), TOP.bypassTemper, TEMPER.enable)) {
            assertThat(spread(sinter.frame(), rgb -> rgb[1])).isLessThan(1.15);
            assertThat(spread(temper.frame(), rgb -> rgb[1])).isGreaterThan(2.2);
            IntStream.range(1, 10).forEach(frame -> temper.frame(noisy(frame)));
            assertThat(spread(temper, rgb -> rgb[1])).isLessThan(1.15);
            assertThat(pixel(temper.frame(mosaic(SIDE, SIDE, (x, y) -> 900 << 10)), 5, 5)[1])
                    .as("motion leaves no trail")
                    .isEqualTo(900);
        }
    }

    @Test
    void cnrHalvesColourNoise() {
        Random random = new Random(1);
        try (BareChip chip = watch(BareChip.rgb(SIDE, SIDE, (c, x, y) -> 2000 + (c == 0 ? random.nextInt(128) : 0)))) {
            double before = spread(chip.frame(), rgb -> rgb[0]);
            assertThat(spread(chip.set(TOP.bypassCnr, 0).frame(), rgb -> rgb[0]))
                    .isLessThan(before / 2);
        }
    }

    @Test
    void sharpeningOvershootsAnEdge() {
        try (BareChip chip = watch(
                BareChip.rgb(SIDE, SIDE, (c, x, y) -> x < 32 ? 1000 : 1400), TOP.bypassFrSharpen, FR_SHARPEN.enable)) {
            chip.frame();
            assertThat(IntStream.range(30, 34).map(x -> pixel(chip, x, 9)[1])).containsExactly(250, 237, 375, 350);
        }
    }

    @Test
    void purpleIsRemovedOnlyBesideAnEdge() {
        int[] purple = {400_000, 200_000, 200_000, 400_000};
        try (BareChip chip = watch(
                new BareChip(mosaic(SIDE, SIDE, (x, y) -> x < 32 ? purple[2 * (y % 2) + x % 2] : 1_000_000)),
                TOP.bypassDemosaicRgb,
                TOP.bypassPfCorrection)) {
            int[] beside = pixel(chip.frame(), 31, 10);
            assertThat(Math.min(beside[0], beside[2])).isLessThanOrEqualTo(beside[1]);
            assertThat(pixel(chip, 10, 10)).containsExactly(390, 195, 390);
        }
    }
}
