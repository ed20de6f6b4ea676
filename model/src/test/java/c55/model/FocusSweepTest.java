package c55.model;

import static c55.regmap.C55.METERING_AF;
import static org.assertj.core.api.Assertions.assertThat;

import c55.model.soc.Scene;
import c55.regmap.uapi.FocusSum;
import c55.regmap.wire.SensorControl;
import c55.spec.terms.Picture;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FocusSweepTest {
    /** A lens position is in hundredths of a dioptre, so the subject is at 100 / metres. */
    @ParameterizedTest
    @CsvSource({"0.5, 0x1fa6", "0.25, 0x1fa6", "0.5, 0x10d0", "0.25, 0"})
    void theScoreHasOnePeakAtTheSubject(double metres, int taps) {
        Random texture = new Random(1);
        Picture subject = BareChip.mosaic(
                128, 96, (x, y) -> 100_000 + (x / 32 + y / 24) % 2 * 200_000 + texture.nextInt(100_000));
        List<BigInteger> scores = new ArrayList<>();
        for (int lens = 0; lens <= 600; lens += 100) {
            try (BareChip chip = new BareChip(
                    subject, builder -> builder.scene(Scene.STILL.atFrame(0, 0, light -> light.withMetres(metres))))) {
                chip.board.sensor().set(SensorControl.FOCUS_ABSOLUTE, lens);
                chip.set(METERING_AF.arCoeffsHoriz, taps)
                        .set(METERING_AF.nodesUsedHoriz, 1)
                        .set(METERING_AF.nodesUsedVert, 1);
                scores.add(FocusSum.decode(chip.frame().stats().afStatistics(0).edgeStats()));
            }
        }
        int peak = (int) (1 / metres);
        assertThat(scores.subList(0, peak + 1)).isSorted().doesNotHaveDuplicates();
        assertThat(scores.subList(peak, scores.size()))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates();
    }
}
